import { defineElement } from '../define-element.js'
import { CmUploadTray } from './upload-tray.js'

defineElement('cm-upload-tray', CmUploadTray)
