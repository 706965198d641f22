/** Shows the shape that leads to each design, other than those that need images. */
export const exampleText = `# Fresh bread, at your door by seven

Sourdough, rye and buns from a small bakery, baked overnight and brought by bicycle.

[See the plans](#pricing) [Common questions](#questions)

## Why it tastes better

### Slow dough

Every loaf rests for a day and a half before it meets the oven.

### Local grain

Our flour is stone-ground each week, twenty miles from here.

### Still warm

The last tray comes out at five. The bicycles leave at six.

## In numbers

- 36 hours of rising
- 3 ingredients
- 1,400 loaves a week

## What people say

> I used to set an alarm. Now I listen for the bicycle bell.
>
> — A subscriber since the first winter

## Pricing

### Weekend

$14/month

- One loaf every Saturday
- Pause whenever you like

[Choose Weekend](https://example.com/weekend)

### Household

$38/month

- Three loaves a week
- Buns on Sunday
- Pause whenever you like

[Choose Household](https://example.com/household)

## Questions

### Where do you deliver?

Anywhere within four miles of the bakery.

### What if I am away?

Pause by eight the evening before, and you pay nothing for that day.
`
