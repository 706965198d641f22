/** The files that a person gave, from a picker, a drop or an archive. None is read until a page asks for it. */
import { limits, refuseLarger, refuseMore } from './refusal.js'

export interface Entry {
  size: number
  /** Where the file is one already, and need not be copied. */
  blob?: Blob
  read(): Promise<Uint8Array>
}

export const entryOf = (blob: Blob): Entry => ({
  size: blob.size,
  blob,
  read: async () => new Uint8Array(await blob.arrayBuffer()),
})

/** Without `.` and `..`. Undefined for a path that climbs out of where it starts. */
export function pathWithin(path: string): string | undefined {
  const steps: string[] = []
  for (const step of path.split(/[/\\]/)) {
    if (step === '..' && steps.pop() === undefined) return undefined
    if (step && step !== '.' && step !== '..') steps.push(step)
  }
  return steps.join('/')
}

const clutter = /(?:^|\/)(?:\.|__MACOSX(?:\/|$)|node_modules(?:\/|$))/
const pageName =
  /\.(?:[sx]?html?|eml|liquid|hbs|handlebars|mustache|twig|j2|jinja2?|njk|erb|ejs|php|ftlh?|tmpl|gohtml)$/i
/** Windows and macOS find a file whatever its case, and macOS spells accents in two characters. */
const folded = (path: string): string => path.normalize().toLowerCase()

export class Folder {
  readonly entries = new Map<string, Entry>()
  private readonly loosely = new Map<string, Entry>()
  private size = 0

  /** `name` is what messages call it. */
  constructor(readonly name: string) {}

  /** Leaves out hidden files, and paths that are absolute or climb out. Throws past a limit. */
  add(given: string, entry: Entry): void {
    const path = /^(?:[/\\]|[a-z]:)/i.test(given) ? undefined : pathWithin(given)
    if (!path || clutter.test(path)) return
    this.entries.set(path, entry)
    this.loosely.set(folded(path), entry)
    refuseMore(this.name, this.entries.size)
    refuseLarger(this.name, (this.size += entry.size), limits.folderMegabytes)
  }

  find(path: string): Entry | undefined {
    return this.entries.get(path) ?? this.loosely.get(folded(path))
  }

  /** The likeliest first. */
  get pages(): string[] {
    const rank = (path: string): number => path.split('/').length * 2 - Number(/(?:^|\/)index\.\w+$/i.test(path))
    return [...this.entries.keys()]
      .filter((path) => pageName.test(path))
      .sort((one, other) => rank(one) - rank(other) || one.localeCompare(other))
  }
}

/** What a drop holds. It must be called during the event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer, name: string): Promise<Record<string, Blob> | File[]> {
  const roots = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? [])
  if (!roots.some(({ isDirectory }) => isDirectory)) return [...transfer.files]
  const files: [string, Blob][] = []
  let folders = 0
  async function walk(entry: FileSystemEntry, path: string): Promise<void> {
    if (clutter.test(path)) return
    // Folders count too, since links can make them endless.
    refuseMore(name, entry.isFile ? files.length + 1 : ++folders)
    if (entry.isFile) {
      files.push([path, await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))])
      return
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))
      if (batch.length === 0) return
      await Promise.all(batch.map((child) => walk(child, `${path}/${child.name}`)))
    }
  }
  for (const root of roots) await walk(root, root.name)
  return Object.fromEntries(files)
}
