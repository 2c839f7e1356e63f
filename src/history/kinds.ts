export const STUDY_KINDS = ['sweep', 'monte-carlo', 'paper', 'merger', 'equilibria', 'review'] as const
export const STUDY_STOPS = ['completed', 'cancelled', 'interrupted'] as const

export type StudyKind = (typeof STUDY_KINDS)[number]
export type StudyStop = (typeof STUDY_STOPS)[number]
