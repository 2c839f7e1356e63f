/** What a job may ask of whoever runs it: the command line, or a utility process of the window. */
export interface JobContext<Progress = never> {
  /** A job looks at this each time it yields, and ends with what it has. */
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
}
