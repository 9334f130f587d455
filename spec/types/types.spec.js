import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { largeTable } from '../support/large-table.js';
import { typeErrors } from '../support/type-check.js';

describe('The types', () => {
  for (const name of ['tables.ts', 'routes.ts']) {
    it(`accept and refuse what ${name} says`, () => {
      const source = readFileSync(new URL(name, import.meta.url), 'utf8');
      expect(typeErrors({ [name]: source })).to.deep.equal([]);
    });
  }

  it('find the one mistake among 200 routes', () => {
    const mistake = `router.visit({ name: 'child99', params: { id: 1 } });`;
    const errors = typeErrors({ 'large.ts': largeTable(200) + mistake });
    expect(errors).to.have.length(1);
    expect(errors[0]).to.contain('item99');
  });
});
