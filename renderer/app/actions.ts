import type { Command } from '../../electron/commands.ts'
import type { Model } from '../../src/games/kinds.ts'
import { call } from '../api.ts'
import { useDrafts, type Inputs, type OpenDraft } from '../drafts/drafts.ts'
import { useEntryActions } from '../history/entry-actions.ts'
import { EDITORS } from '../model/kinds.ts'
import { backUpHistory } from '../recovery/recovery.ts'
import { useSolves } from '../run/solves.ts'
import { useSweeps } from '../sweep/sweeps.ts'
import { saveFile } from '../ui/exports.ts'
import { useNavigation, type Analysis, type Place } from './navigation.ts'

/** What each command does, whether it comes from the menu, a shortcut or a button. */
export function useActions() {
  const drafts = useDrafts()
  const solves = useSolves()
  const sweeps = useSweeps()
  const navigation = useNavigation()

  const show = (place: Place) => () => navigation.go(place)
  const showModel = show({ screen: 'model' })

  /** A command on the draft acts only while the draft is in sight. From elsewhere it turns to it. */
  const onDraft = (act: (draft: OpenDraft) => unknown) => () =>
    navigation.place.screen === 'model' && drafts.current ? act(drafts.current) : showModel()

  /** A search box, and any field away from the draft, has an undo of its own. */
  const onText = (command: 'undo' | 'redo') => () => {
    const field = document.activeElement
    const isOwn = navigation.place.screen === 'model' ? '[type=search]' : 'input, textarea'
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a field's own undo
    return field?.matches(isOwn) ? document.execCommand(command) : onDraft(drafts[command])()
  }

  function showResult(): void {
    navigation.analysis = 'result'
    showModel()
  }

  function begin(model: Model): void {
    drafts.create({ model, settings: {} })
    showResult()
  }

  function open(model: Model): void {
    drafts.open({ model, settings: {} })
    showResult()
  }

  async function openModel(): Promise<void> {
    const opened = await call('openModelFile', {})
    if (opened) open(opened.value)
  }

  /** Turns to an analysis of these inputs, which are the draft in sight or become one. */
  function analyse({ model, settings }: Inputs, analysis: Analysis): void {
    if (navigation.place.screen !== 'model') drafts.open({ model, settings })
    navigation.analysis = analysis
    showModel()
  }

  /** Stops the study in sight, or else the current draft's solve, or else its sweep. */
  function stop(): void {
    const { place } = navigation
    if (place.screen === 'study' && sweeps.live.has(place.id)) sweeps.stop(place.id)
    else if (drafts.current) {
      const { id } = drafts.current
      if (solves.live.has(id)) solves.stop(id)
      else sweeps.stop(sweeps.live.has(id) ? id : (sweeps.lastStudies.get(id) ?? id))
    }
  }

  const commands = {
    newMarket: () => begin(EDITORS.market.blank),
    newInequality: () => begin(EDITORS.inequality.blank),
    openModel,
    saveModel: onDraft(({ present: { model } }) =>
      saveFile('saveModelFile', { model, suggestedName: model.name }),
    ),
    deleteModel: onDraft(drafts.removeCurrent),
    undo: onText('undo'),
    redo: onText('redo'),
    solve: onDraft((draft) => {
      navigation.analysis = 'result'
      return solves.start(draft)
    }),
    stop,
    importShared: useEntryActions().importShared,
    backUpHistory,
    restoreHistory: show({ screen: 'recovery' }),
    showModel,
    importFirms: show({ screen: 'import' }),
    calibrate: show({ screen: 'calibrate' }),
    review: show({ screen: 'review' }),
    showHelp: show({ screen: 'help' }),
    showPaper: show({ screen: 'paper' }),
    showHistory: show({ screen: 'history' }),
    showExamples: show({ screen: 'examples' }),
  } satisfies Record<Command, () => unknown>

  return { ...commands, begin, open, analyse, showStart: show({ screen: 'start' }) }
}
