// Runs one scenario, prints its findings, and exits with 1 if any is a miss. A finding with no `ok` only informs.

const [name, scale] = process.argv.slice(2)
const { run } = await import(`./scenarios/${String(name)}.js`)
const findings = await run((count) => Math.ceil(count * Number(scale)))
for (const { ok, text } of findings) console.log(`  ${ok === undefined ? 'note' : ok ? 'ok  ' : 'MISS'}  ${text}`)
const { user, system } = process.cpuUsage()
console.log(`        ${process.uptime().toFixed(0)} s, with ${((user + system) / 1e6).toFixed(0)} s of CPU`)
process.exitCode = findings.some(({ ok }) => ok === false) ? 1 : 0
