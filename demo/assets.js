/** The pictures and stylesheets that came with imported HTML, by document. They are too large for localStorage. */

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })

async function table(mode) {
  const opening = indexedDB.open('cmint-demo')
  opening.onupgradeneeded = () => opening.result.createObjectStore('assets')
  return (await settled(opening)).transaction('assets', mode).objectStore('assets')
}

export async function storeAssets(name, assets) {
  const { transaction } = (await table('readwrite')).put(assets, name)
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve
    transaction.onabort = () => reject(transaction.error)
  })
}

/** Without them the document still opens, and the editor says what is missing. */
export async function readAssets(name) {
  try {
    return (await settled((await table('readonly')).get(name))) ?? {}
  } catch {
    return {}
  }
}

export const discardAssets = async (name) => (await table('readwrite')).delete(name)
