import fc from 'fast-check'

// A fixed seed keeps CI repeatable. SEED=… explores elsewhere.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 9111) })

export { fc }
