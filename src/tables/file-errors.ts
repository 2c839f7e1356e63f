import { InputError } from '../input/mistake.ts'

/** Bad input whose place is a whole file: one that is missing, or of the wrong kind. */
export class FileMistake extends InputError {
  constructor(file: string, cause: string, remedy: string) {
    super([{ path: [], place: file, cause, remedy }])
  }
}

/** A failure of the disk, as opposed to bad input or a fault of the program. */
export class DiskError extends Error {
  override readonly name = 'DiskError'
}

type Advice = [codes: RegExp, cause: string, remedy: string]

const WRONG_PATHS: Advice[] = [
  [/^(ENOENT|ENOTDIR|EEXIST)$/, 'There is no such file or folder.', 'Check the path.'],
  [/^EISDIR$/, 'This is a folder.', 'Name a file.'],
  [/^ENAMETOOLONG$/, 'The name is too long.', 'Choose a shorter one.'],
]

const DISK_FAILURES: Advice[] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/, 'The disk is full.', 'Free some space, or choose another disk.'],
  [
    /^(EACCES|EPERM|EROFS|SQLITE_(READONLY|CANTOPEN|PERM).*)$/,
    'Access to the file or its folder was denied.',
    'Check their permissions, or choose another folder.',
  ],
  [/^(EBUSY|SQLITE_BUSY.*)$/, 'Another program is holding the file.', 'Close it there and try again.'],
  [
    /^(E[A-Z]+|SQLITE_IOERR.*)$/,
    'Reading or writing failed.',
    'Check that the disk is present and not full.',
  ],
]

/** The code that the system or SQLite gave an error, or else nothing. */
export function codeOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : ''
}

/** Puts an error met on a file into words. Any other error is returned as it is. */
export function explainFileError(file: string, error: unknown): unknown {
  const matches = ([codes]: Advice) => codes.test(codeOf(error))
  const wrongPath = WRONG_PATHS.find(matches)
  if (wrongPath) return new FileMistake(file, wrongPath[1], wrongPath[2])
  const failure = DISK_FAILURES.find(matches)
  return failure ? new DiskError(`${file}: ${failure[1]} ${failure[2]}`, { cause: error }) : error
}

export function onFile<T>(file: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw explainFileError(file, error)
  }
}
