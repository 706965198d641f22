import { extractors } from '../extractors/extractors.js'
import { getByPath, getFirstExisting, hasPath } from './paths.js'
import { sanitizeHtml } from './sanitize-html.js'
import { extractBySchema, mapArray, validateSchema } from './schema.js'

/** Turns parsed content into the shape that a component wants. */
export const mappers = {
  extractBySchema,
  validateSchema,
  getByPath,
  hasPath,
  getFirstExisting,
  mapArray,
  sanitizeHtml,
  extractors,
}
