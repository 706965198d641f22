import { spawnSync } from 'node:child_process'
import ejs from 'ejs'
import Handlebars from 'handlebars'
import { Liquid } from 'liquidjs'

/** Each engine renders many templates with one set of values, and gives `{ output }` or `{ error }` for each. */
const inProcess = (render) => (templates, values) =>
  templates.map((template) => {
    try {
      return { output: render(template, values) }
    } catch (error) {
      return { error: error.message }
    }
  })

/** Undefined unless one of the programs is installed and has what `script` needs. */
function program(commands, flag, script) {
  const run = (command, templates, values) =>
    spawnSync(command, [flag, script], { input: JSON.stringify({ templates, values }), maxBuffer: 1 << 28 })
  const command = commands.find((each) => run(each, [], {}).status === 0)
  return command && ((templates, values) => JSON.parse(run(command, templates, values).stdout))
}

const php = `
function render($__template, $__values) { extract($__values); ob_start();
  try { eval('?>' . $__template); return ['output' => ob_get_clean()]; }
  catch (Throwable $e) { ob_end_clean(); return ['error' => $e->getMessage()]; } }
error_reporting(0); $in = json_decode(stream_get_contents(STDIN));
echo json_encode(array_map(fn($t) => render($t, (array) $in->values), $in->templates));`

const ruby = `
require 'erb'; require 'json'; require 'ostruct'
input = JSON.parse(STDIN.read.force_encoding('UTF-8'), object_class: OpenStruct)
puts JSON.generate(input.templates.map { |t|
  begin; { output: ERB.new(t, trim_mode: '-').result(input[:values].instance_eval { binding }) }
  rescue SyntaxError, StandardError => e; { error: e.message }; end })`

const python = `
import json, sys, jinja2
given = json.load(sys.stdin.buffer)
def render(source):
    try: return {'output': jinja2.Environment(keep_trailing_newline=True).from_string(source).render(given['values'])}
    except Exception as error: return {'error': str(error)}
print(json.dumps([render(source) for source in given['templates']]))`

export const engines = {
  handlebars: inProcess((template, values) =>
    Handlebars.compile(template)(values, { helpers: { lookup: (from, key) => from?.[key] } }),
  ),
  liquid: inProcess((template, values) => new Liquid().parseAndRenderSync(template, values)),
  ejs: inProcess((template, values) => ejs.render(template, values)),
  php: program(['php'], '-r', php),
  erb: program(['ruby'], '-e', ruby),
  // Debian's Jinja is for Debian's Python, which may not be the first on PATH.
  jinja: program(['python3', '/usr/bin/python3'], '-c', python),
}
