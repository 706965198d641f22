/**
 * Reads a zip's directory, and unpacks a file when it is asked for. fflate inflates, but its own `unzip` is not used: it
 * works through all of a file that lies about its size, cuts it short without a word, and checks no sum.
 */
import { Inflate } from 'fflate'
import { Html } from '../../../core.js'
import { Folder } from './folder.js'
import { foreignFile, headOf, Refusal, refuseMore } from './refusal.js'

const [directoryEnd, wideLocator, directoryEntry] = [0x06054b50, 0x07064b50, 0x02014b50]
/** A piece of this many bytes inflates to 17 MB at most. */
const piece = 2 ** 14

const documents = {
  'word/document.xml': 'Word',
  'xl/workbook.xml': 'Excel',
  'ppt/presentation.xml': 'PowerPoint',
  'META-INF/manifest.xml': 'OpenDocument',
}

export const isZip = (bytes: Uint8Array): boolean => ['PK\x03\x04', 'PK\x05\x06'].includes(headOf(bytes).slice(0, 4))

const damaged = (name: string): Refusal =>
  new Refusal({
    text: '{name} is damaged, or packed in an unusual way. Unpack it, and open the folder.',
    values: { name },
  })

const sums = Int32Array.from({ length: 256 }, (_, sum) => {
  for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1
  return sum
})

function crc32(bytes: Uint8Array): number {
  let sum = -1
  for (let at = 0; at < bytes.length; at++) sum = sums[(sum ^ bytes[at]!) & 0xff]! ^ (sum >>> 8)
  return ~sum >>> 0
}

/** Throws a `RangeError` as soon as the result outgrows `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  let filled = 0
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled)
    filled += chunk.length
  })
  for (let at = 0; at < packed.length; at += piece) {
    stream.push(packed.subarray(at, at + piece), at + piece >= packed.length)
  }
  return bytes
}

function addEntries(folder: Folder, zip: Uint8Array): void {
  const { name } = folder
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length)
  const u16 = (at: number): number => view.getUint16(at, true)
  const u32 = (at: number): number => view.getUint32(at, true)
  const u64 = (at: number): number => Number(view.getBigUint64(at, true))

  let end = zip.length - 22
  while (u32(end) !== directoryEnd) if (zip.length - --end > 22 + 0xffff) throw damaged(name)
  const wide = end >= 20 && u32(end - 20) === wideLocator ? u64(end - 12) : undefined
  const count = wide === undefined ? u16(end + 10) : u64(wide + 32)
  // The list also has folders and hidden files, which do not count towards the limit.
  refuseMore(name, count / 10)

  let at = wide === undefined ? u32(end + 16) : u64(wide + 48)
  for (let index = 0; index < count; index++) {
    if (u32(at) !== directoryEntry) throw damaged(name)
    const [isEncrypted, method, sum] = [u16(at + 8) & 1, u16(at + 10), u32(at + 16)]
    const isLink = u16(at + 40) >> 12 === 0xa
    const extras = at + 46 + u16(at + 28)
    const extrasEnd = extras + u16(at + 30)
    const path = Html.decodeBytes(zip.subarray(at + 46, extras))
    // Zip64 keeps the numbers that do not fit in an extra field, whose id is 1.
    let extra = extras
    while (extra < extrasEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2)
    const widened = (value: number): number => (value === 0xffffffff ? u64((extra += 8) - 4) : value)
    const [size, packedSize, header] = [widened(u32(at + 24)), widened(u32(at + 20)), widened(u32(at + 42))]
    at = extrasEnd + u16(at + 32)
    if (isLink || /[/\\]$/.test(path)) continue
    if (isEncrypted) {
      throw new Refusal({ text: '{name} needs a password. Unpack it, and open the folder.', values: { name } })
    }

    const read = async (): Promise<Uint8Array> => {
      try {
        const start = header + 30 + u16(header + 26) + u16(header + 28)
        const packed = zip.subarray(start, start + packedSize)
        // Many small files could share one long stream that gives nothing.
        const isPlausible = packedSize <= size * 2 + 1024
        const bytes = method === 8 && isPlausible ? inflate(packed, size) : packed
        if (bytes.length === size && crc32(bytes) === sum) return bytes
      } catch {
        // Reported as a wrong sum is.
      }
      throw damaged(name)
    }
    folder.add(path, { size, read })
  }
}

export function readZip(name: string, zip: Uint8Array): Folder {
  const folder = new Folder(name)
  try {
    addEntries(folder, zip)
  } catch (thrown) {
    throw thrown instanceof RangeError ? damaged(name) : thrown
  }
  for (const [path, kind] of Object.entries(documents)) if (folder.entries.has(path)) throw foreignFile(name, kind)
  return folder
}
