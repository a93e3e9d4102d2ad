// Uses a server on the modern graph as a JavaScript application does. Arguments: its address, and a media type.
const assert = require('node:assert/strict');
const { driver, process: gremlin } = require('gremlin');
const { SubgraphStrategy, ReadOnlyStrategy } = require('gremlin/lib/process/traversal-strategy');

const __ = gremlin.statics;
const [address, mimeType] = process.argv.slice(2);
const connection = new driver.DriverRemoteConnection(address, { mimeType });
const client = new driver.Client(address, { mimeType });
const g = gremlin.AnonymousTraversalSource.traversal().with_(connection);
const one = async traversal => (await traversal.next()).value;
const refused = promise => assert.rejects(promise, { statusCode: 403 });

async function main() {
  const rank = 'gremlin.pageRankVertexProgram.pageRank';
  assert.ok(Math.abs(await one(g.withComputer().V().pageRank().has('name', 'lop').values(rank)) - 0.30472) < 1e-5);
  assert.equal((await client.submit('g.withComputer().V().pageRank().limit(n).count()', { n: 4 })).first(), 4);
  assert.equal((await client.submit('g.inject(0.5)')).first(), 0.5);
  assert.equal((await one(g.call('lockstep.pageRank', { top: 1 }))).get('vertex').id, 3);
  assert.equal(await one(g.withStrategies(new SubgraphStrategy({ vertices: __.hasLabel('person') })).V().count()), 4);

  await refused(g.io('graph.json').read().iterate());
  await refused(g.V().map(() => 'it.get()').toList());
  await refused(g.withComputer('java.lang.Thread').V().toList());
  await refused(g.withoutStrategies(ReadOnlyStrategy).V().toList());
  await assert.rejects(client.submit('System.exit(1)'), /runs no Groovy/);

  await g.addV('js').iterate();
  const tx = g.tx();
  await tx.begin().addV('js').iterate();
  assert.equal(await one(g.V().hasLabel('js').count()), 1);
  await tx.commit();
  assert.equal(await one(g.V().hasLabel('js').count()), 2);
  await g.V().hasLabel('js').drop().iterate();
  console.log('done');
}

main().finally(() => Promise.all([connection.close(), client.close()]));
