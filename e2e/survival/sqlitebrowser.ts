import { SYSTEM_PYTHON } from '../support/paths';
import type { Chore, ChoreEnvironment } from './chore';
import { join } from 'node:path';

const FILE = 'shop.db';
const RUN_SQL = `import sqlite3, sys
with sqlite3.connect(sys.argv[1]) as base:
    for statement in sys.argv[2:]:
        for row in base.execute(statement): print(*row)`;

async function sql({ desktop, documents }: ChoreEnvironment, ...statements: string[]): Promise<string[]> {
  const output = await desktop.run(SYSTEM_PYTHON, '-c', RUN_SQL, join(documents, FILE), ...statements);
  return output.split('\n').filter(Boolean);
}

/** In DB Browser for SQLite, a Qt program. Changed: a row comes before Carol's. Gone: her row is missing. */
export const editCity: Chore = {
  name: 'sqlitebrowser-edit',
  sizes: { recorded: { width: 1100, height: 800 }, moved: { width: 1200, height: 840 } },
  async prepare(place, content) {
    const names = {
      recorded: ['Alice', 'Bob', 'Carol', 'Dave'],
      changed: ['Aaron', 'Alice', 'Bob', 'Carol', 'Dave'],
      gone: ['Alice', 'Bob', 'Dave', 'Erin'],
    }[content];
    const rows = names.map((name) => `('${name}', 'Leeds')`).join();
    await sql(place, 'create table customers (name, city)', `insert into customers values ${rows}`);
    return {
      command: ['sqlitebrowser', FILE],
      title: FILE,
      facts: () => sql(place, 'select * from customers'),
      expected: ['- Carol Leeds', '+ Carol York'],
    };
  },
  async perform(person) {
    await person.clicks({ x: 208, y: 80, gnome48: { x: 195, y: 70 } });
    await person.reads();
    await person.clicks({ x: 94, y: 256, gnome48: { x: 94, y: 230 } });
    await person.types('York');
    await person.presses('Return');
    await person.presses('ctrl+s');
  },
};
