import { Failure } from '../failure.js'
import { limits } from './limits.js'

/** Measures JSON piece by piece as it arrives, and throws as soon as it is past a limit. */
export class JsonGauge {
  private depth = 0
  private containers = 0
  private line = 1
  private state: 'start' | 'structure' | 'string' | 'escape' | 'other'

  /** Unless the text `isJson` for certain, it is measured only if it starts as an object does. */
  constructor(
    private readonly file: string,
    isJson: boolean,
  ) {
    this.state = isJson ? 'structure' : 'start'
  }

  add(text: string): void {
    for (let at = 0; at < text.length && this.state !== 'other'; at++) {
      const character = text.charAt(at)
      if (character === '\n') this.line++
      if (this.state === 'escape') this.state = 'string'
      else if (this.state === 'string') {
        if (character === '"') this.state = 'structure'
        else if (character === '\\') this.state = 'escape'
      } else if (this.state === 'start' && character !== '{') {
        if (!/\s/.test(character)) this.state = 'other'
      } else if (character === '"') this.state = 'string'
      else if (character === '{' || character === '[') this.open()
      else if (character === '}' || character === ']') this.depth--
    }
  }

  private open(): void {
    this.state = 'structure'
    if (++this.depth > limits.jsonLevels) {
      throw this.refusal(`is nested deeper than the limit of ${limits.jsonLevels} levels. Flatten it`)
    }
    if (++this.containers > limits.jsonContainers) {
      throw this.refusal(`is past the limit of ${limits.jsonContainers / 1e6} million objects and lists. Split it`)
    }
  }

  private refusal(fault: string): Failure {
    return new Failure('limit', `The JSON ${fault}.`, { file: this.file, line: this.line })
  }
}
