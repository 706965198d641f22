import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
const applications = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

export const isRoot = process.getuid?.() === 0

export const browserAdvice = `The tests need Chrome or Chromium, and found neither. Install one:
  Debian:  sudo apt-get install chromium
  Fedora:  sudo dnf install chromium
  macOS:   brew install --cask google-chrome
or name yours: CHROME_PATH=/path/to/chrome npm test`

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

/** The path of Chrome or Chromium, or undefined. */
export function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env
  if (CHROME_PATH) {
    if (isExecutable(CHROME_PATH)) return CHROME_PATH
    throw new Error(`CHROME_PATH is "${CHROME_PATH}", which is not a program. Correct it or unset it.`)
  }
  const onPath = commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)))
  return [...onPath, ...applications].find(isExecutable)
}

/** Options for Puppeteer's `launch`. */
export function launchOptions() {
  const executablePath = findBrowser()
  if (!executablePath) throw new Error(browserAdvice)
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--no-pings',
    // Nothing reaches beyond this machine, whatever a tested page asks for.
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  ]
  // Chromium refuses to start its sandbox as root.
  if (isRoot) args.push('--no-sandbox')
  return { executablePath, args }
}
