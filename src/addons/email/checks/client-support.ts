// Written by scripts/email-support.mjs.

/*! Mail client support from Can I Email (caniemail.com, 2025-09-09), MIT licence, (c) 2019 HTeuMeuLeu;
 * by way of the caniemail package, MIT licence, (c) Avi Goldman and Andrew Powell. */
export const ignoredBy = {
  'display-flex': ['Outlook for Windows'],
  'display-grid': ['Gmail', 'Outlook for Windows', 'Yahoo Mail'],
  position: ['Gmail', 'Outlook for Windows', 'Outlook.com', 'Yahoo Mail'],
  float: ['Outlook for Windows'],
  transform: ['Gmail', 'Outlook for Windows', 'Outlook.com', 'Yahoo Mail'],
  variables: ['Gmail', 'Outlook for Windows', 'Outlook.com', 'Yahoo Mail'],
  'unit-calc': ['Outlook for Windows', 'Outlook.com', 'Yahoo Mail'],
}
