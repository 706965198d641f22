Cmint.createTemplate('menu', {
  markup: `<!doctype html>
<html lang="en">
  <head>
    <style>
      body { max-width: 460px; margin: 0 auto; padding: 32px 24px; color: #33261c; font: 17px/1.5 Georgia, serif }
      h2 { margin: 0; padding: 24px 0 8px; color: #9c3d1c; font-size: 14px; letter-spacing: 0.18em; text-align: center; text-transform: uppercase }
      .dish { display: grid; grid-template-columns: 1fr auto; gap: 0 16px; padding: 10px 12px }
      .dish h3 { margin: 0; font-size: 20px; font-weight: 400 }
      .dish p, .remark { margin: 0; color: #6d5b4b; font-style: italic }
      .remark { padding: 28px 0 8px; font-size: 15px; text-align: center }
    </style>
  </head>
  <body>{{ stage }}</body>
</html>`,
})

Cmint.createComponent({
  template: '<h2 data-edit="title">Course</h2>',
  config: { name: 'course', display: 'Course', category: 'Menu' },
})

Cmint.createComponent({
  template: `<div class="dish">
  <h3 data-edit="name">Tomato soup</h3>
  <span>€{{ fields.price }}</span>
  <p data-edit="about">Slow-roasted, with sourdough</p>
</div>`,
  config: {
    name: 'dish',
    display: 'Dish',
    category: 'Menu',
    fields: { output: { price: 8 }, list: [{ result: 'price', type: 'field-number', label: 'Price' }] },
  },
})

Cmint.createComponent({
  template: '<p class="remark" data-edit="text">Please tell us about any allergies.</p>',
  config: { name: 'remark', display: 'Remark', category: 'Menu' },
})

document.querySelector('header input').addEventListener('change', ({ target }) => {
  document.querySelector('cm-editor').theme = target.checked ? 'dark' : 'light'
})
