import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { triopoly, worked } from '../studies/merger/markets.ts'
import { scratchFile } from '../scratch.ts'
import { answer, modelFile, near, oligo, refusal } from './oligo.ts'

function tableFile(text) {
  const file = scratchFile('plants.csv')
  writeFileSync(file, text)
  return file
}

test('calibrate prints a model, on which merger works', async () => {
  const { status, stdout, stderr } = await oligo(
    'calibrate',
    tableFile(worked()),
    '--price',
    50,
    '--cost',
    'rising',
  )
  expect([status, stderr]).toEqual([0, expect.stringContaining('Over-identified')])

  const history = scratchFile('history.sqlite')
  const { id, before, after, compensatingSaving } = await answer(
    0,
    'merger',
    modelFile(stdout),
    '--owners',
    'A,B',
    '--history',
    history,
  )
  expect(before.point).toEqual(near([40, 35, 25]))
  expect(after.markets[0].price).toBeCloseTo(55.66343, 5)
  expect(compensatingSaving).toBeCloseTo(0.598291, 6)
  expect(id).toBe(1)
})

test('--firms replaces the firms before --set changes them, and an owner may hold a comma', async () => {
  const firms = tableFile('Plant;Owner;C\nP;Acme, Inc.;30,0\nR;Bolt;30\nS;Bolt;30\nT;Cord;10')
  const model = modelFile(triopoly({ cost: 'c*q' }))
  const { stdout } = await oligo(
    'merger',
    model,
    '--firms',
    firms,
    '--set',
    'firms[T].c=30',
    '--owners',
    'Acme, Inc.,Bolt',
    '--saving',
    '20%',
    '--divest',
    'S=Cord',
  )
  expect(stdout).toContain('Acme, Inc. and Bolt merge, save 20.0% of variable cost and sell S to Cord.')
  expect(stdout).toMatch(/^Price +60\.0* +68\.0* /m)
})

test('a refusal names the table, the place and the option', async () => {
  const firms = tableFile('name;c\nA;1,234')
  const model = modelFile(triopoly({ cost: 'c*q' }))
  expect(await refusal('solve', model, '--firms', firms)).toMatch(
    /^\S+plants.csv: row 2, column B \(c\): "1,234" may mean.*--decimal/,
  )
  expect(await refusal('solve', model, '--firms', firms, '--iterates', firms)).toContain('the table of firms')
  expect(await refusal('calibrate', tableFile('name,share\nA,1'), '--price', 5)).toContain(
    '--elasticity: The data under-identify',
  )
})

test('a table of years is calibrated for prices, tested and reviewed', async () => {
  const table = tableFile('Brand,Price,2022,2023,Margin\nA,50,1,20,25%\nB,75,1,25,\nOthers,80,1,30,')
  const options = [
    '--column',
    'quantity=2023',
    '--firm',
    'Others',
    '--demand',
    'logit',
    '--outside-share',
    '25%',
  ]
  const printed = async (...args) => JSON.parse((await oligo(...args, '--json')).stdout)
  const model = modelFile(await printed('calibrate', table, ...options))
  expect(await answer(0, 'monopolist', model, '--products', 'A,B', '--rise', '10%')).toMatchObject({
    passes: false,
  })
  const { systems } = await printed(
    'review',
    table,
    ...options,
    '--owners',
    'A,B',
    '--vary',
    'saving=0:0.1:2',
  )
  expect(systems[0].merger.after.point[2]).toBeCloseTo(80.604679, 5)
  expect(systems[0].points).toMatchObject(
    [0, 0.1].map((saving) => ({ parameters: { saving }, verdict: 'equilibrium' })),
  )
})
