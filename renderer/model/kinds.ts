import type { Component } from 'vue'
import type { Model } from '../../src/games/kinds.ts'
import { BERTRAND } from './bertrand/kind.ts'
import { COURNOT } from './cournot/kind.ts'
import { INEQUALITY } from './inequality/kind.ts'

/** What the window knows of a kind of model. Its results come from the engine as tables and plots. */
export interface KindEditor<Of extends Model = Model> {
  /** The editor's sections. Their slot takes the folds that all kinds share. */
  sections: Component
  /** Solves as it stands, so that the user starts from something that works. */
  blank: Of
  /** Its answer to "What do firms set?", if it is a market. */
  firmsSet?: { label: string; hint: string }
  /** For a report: what a run asks, the game in a sentence, and its formulas in LaTeX. */
  question: string
  game: string
  equations(model: Of): string[]
}

export const EDITORS: { [Name in Model['kind']]: KindEditor<Extract<Model, { kind: Name }>> } = {
  market: COURNOT,
  bertrand: BERTRAND,
  inequality: INEQUALITY,
}

export const editorOf = (model: Model): KindEditor => EDITORS[model.kind]
