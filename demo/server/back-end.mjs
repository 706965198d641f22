import { getBoard, patchBoard } from './board.mjs'
import { openDatabase } from './database.mjs'
import { getDocument, listDocuments, listRevisions, putDocument, renderPage, restoreRevision } from './documents.mjs'
import { Refusal } from './exchange.mjs'
import { addUpload, getUpload, listUploads } from './uploads.mjs'

const document = '/api/documents/(?<name>[\\w-]{1,80})'
const revision = `${document}/revisions/(?<number>[1-9]\\d{0,8})`

const routes = Object.entries({
  '/api/documents': { GET: listDocuments },
  [document]: { GET: getDocument, PUT: putDocument },
  [`${document}/page`]: { GET: renderPage },
  [`${document}/revisions`]: { GET: listRevisions },
  [revision]: { GET: getDocument },
  [`${revision}/page`]: { GET: renderPage },
  [`${revision}/restore`]: { POST: restoreRevision },
  '/api/uploads': { GET: listUploads, POST: addUpload },
  '/api/uploads/(?<file>\\w+\\.\\w+)': { GET: getUpload },
  '/board\\.json': { GET: getBoard, PATCH: patchBoard },
}).map(([path, methods]) => ({ pattern: new RegExp(`^${path}$`), methods }))

export function openBackEnd(folder) {
  const database = openDatabase(folder)
  return {
    answer(request, path) {
      const route = routes.find(({ pattern }) => pattern.test(path))
      if (!route) throw new Refusal(404, 'Not found.')
      const handle = route.methods[request.method === 'HEAD' ? 'GET' : request.method]
      const allowed = Object.keys(route.methods).join(', ')
      if (!handle) throw new Refusal(405, `Use ${allowed}.`, { Allow: allowed })
      return handle({ database, request, parameters: route.pattern.exec(path).groups })
    },
    close: database.close,
  }
}
