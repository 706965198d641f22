import { build, installPackages } from './set-up.mjs'

installPackages()
build('scripts', 'modules')

const { startDemoServer } = await import('../demo/server/server.mjs')
const port = Number(process.env.PORT || 8000)
try {
  const { url } = await startDemoServer(port)
  console.log(`Cmint is running at ${url}/\nDocuments kept by this server: ${url}/documents.html`)
} catch (error) {
  console.error(`Cannot serve on port ${process.env.PORT || port}: ${error.message}\nTry another: PORT=8001 npm start`)
  process.exitCode = 1
}
