/** The add-ons that bring a template, by its name. Each is loaded only when it is needed. */
export const kits = {
  email: () => import('../../addons/email/index.js'),
  page: () => import('../../addons/page/index.js'),
}
