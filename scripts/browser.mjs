import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'

const browsers = {
  chrome: {
    variable: 'CHROME_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    applications: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    commands: ['firefox', 'firefox-esr'],
    applications: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  },
}

/** Tests run in Chrome, or in Firefox under `CMINT_BROWSER=firefox`. */
export const inFirefox = process.env.CMINT_BROWSER === 'firefox'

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

/** The path of `chrome` (or Chromium) or of `firefox`, or undefined. */
export function findBrowser(name = 'chrome') {
  const { variable, commands, applications } = browsers[name]
  const { [variable]: chosen, PATH = '' } = process.env
  if (chosen) {
    if (isExecutable(chosen)) return chosen
    throw new Error(`${variable} is "${chosen}", which is not a program. Correct it or unset it.`)
  }
  const onPath = commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)))
  return [...onPath, ...applications].find(isExecutable)
}

function chromeOptions() {
  const executablePath = findBrowser()
  if (!executablePath) throw new Error(browserAdvice)
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--no-pings',
    // The pages behind the address bar would take a second of both cores in each new window.
    '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup',
    // Nothing reaches beyond this machine, whatever a tested page asks for.
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  ]
  // Chromium refuses to start its sandbox as root.
  if (isRoot) args.push('--no-sandbox')
  return { executablePath, args }
}

function firefoxOptions() {
  const executablePath = findBrowser('firefox')
  if (!executablePath) throw new Error('Firefox was not found. Install it, or name yours in FIREFOX_PATH.')
  const extraPrefsFirefox = {
    // With no proxy and no look-up of names, neither Firefox's services nor a tested page reach a named host.
    'network.proxy.type': 0,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'dom.push.connection.enabled': false,
    'media.gmp-manager.updateEnabled': false,
    // A machine without a mouse would otherwise report no pointer at all. 6 is one that is fine and hovers.
    'ui.primaryPointerCapabilities': 6,
    'ui.allPointerCapabilities': 6,
  }
  return { browser: 'firefox', executablePath, extraPrefsFirefox }
}

/** Options for Puppeteer's `launch`. */
export const launchOptions = inFirefox ? firefoxOptions : chromeOptions
