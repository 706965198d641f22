Cmint.createTemplate('article', {
  markup:
    '<article style="max-width: 600px; margin: 0 auto; padding: 24px; font: 17px/1.6 Georgia, serif">{{ stage }}</article>',
})

Cmint.createComponent({
  template: '<div data-edit="text"><p>Write here.</p></div>',
  config: { name: 'text', display: 'Text', category: 'Article' },
})

Cmint.createComponent({
  template:
    '<p style="padding: 12px 16px; border-left: 4px solid #b45309; background: #fef3c7" data-edit="text">Please note</p>',
  config: { name: 'notice', display: 'Notice', category: 'Article' },
})

Cmint.createComponent({
  template: '<img src="images/lake.jpg" alt="A lake" style="display: block; width: 100%" data-edit="picture">',
  config: { name: 'picture', display: 'Picture', category: 'Article' },
})

// The CMS's own script, which knows only its textarea.
window.jQuery('form').on('submit', function () {
  const form = window.jQuery(this)
  form.find('output').val('title=' + form.find('#title').val() + '\nbody=' + form.find('#body').val())
  return false
})
