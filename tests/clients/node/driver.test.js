// TypeDB's HTTP driver against the server that tests/run-clients has started.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { TypeDBHttpDriver } from "typedb-driver-http";

const connect = (username, password) =>
	new TypeDBHttpDriver({
		username,
		password,
		addresses: [process.env.TUFA_HTTP],
	});
const driver = connect("admin", process.env.TUFA_ADMIN_PASSWORD);

async function ok(call) {
	const response = await call;
	assert.equal(response.err, undefined);
	return response.ok;
}

const read = (query, options) =>
	ok(driver.oneShotQuery(query, false, "library", "read", undefined, options));

before(async () => {
	await ok(driver.createDatabase("library"));
	const schema =
		"define attribute title, value string; attribute price, value decimal; entity book, owns title @key, owns price;";
	await ok(driver.oneShotQuery(schema, true, "library", "schema"));
	const books =
		'insert $a isa book, has title "Emma", has price 7.50dec; $b isa book, has title "Sanditon";';
	await ok(driver.oneShotQuery(books, true, "library", "write"));
});

after(() => ok(driver.deleteDatabase("library")));

test("the server describes itself and its databases", async () => {
	await ok(driver.health());
	assert.match((await ok(driver.version())).version, /^3\.12\./);
	assert.deepEqual((await ok(driver.getDatabases())).databases, [
		{ name: "library" },
	]);
	assert.match(
		await ok(driver.getDatabaseSchema("library")),
		/^define\s.*entity book/s,
	);
	assert.match(
		await ok(driver.getDatabaseTypeSchema("library")),
		/owns title @key/,
	);
});

test("rows hold concepts, with the blocks that produced them", async () => {
	const { answers, query } = await read(
		"match $b has title $t; try { $b has price $p; }; sort $t;",
	);
	assert.deepEqual(
		answers.map((answer) => [
			answer.data.b.type.label,
			answer.data.t.value,
			answer.data.p?.value,
		]),
		[
			["book", "Emma", "7.5dec"],
			["book", "Sanditon", undefined],
		],
	);
	assert.deepEqual(
		answers.map((answer) => answer.involvedBlocks.length),
		[2, 1],
	);
	assert.equal(query.conjunctions.length, 2);
});

test("documents hold plain values, and a limit comes with a warning", async () => {
	const query =
		'match $b isa! $type, has title $t; sort $t; fetch { "type": $type, "all": { $b.* } };';
	const { answers, warning } = await read(query, { answerCountLimit: 1 });
	assert.deepEqual(answers, [
		{
			type: { kind: "entity", label: "book" },
			all: { title: "Emma", price: "7.5dec" },
		},
	]);
	assert.match(warning, /answerCountLimit/);
});

test("a transaction survives a rollback, and ends with a failed write", async () => {
	const { transactionId } = await ok(
		driver.openTransaction("library", "write"),
	);
	await ok(
		driver.query(transactionId, 'insert $b isa book, has title "Dropped";'),
	);
	await ok(driver.rollbackTransaction(transactionId));
	assert.equal(
		(await ok(driver.query(transactionId, "match $b isa book;"))).answers
			.length,
		2,
	);
	const refused = await driver.query(
		transactionId,
		'insert $b isa book, has title "Emma";',
	);
	assert.deepEqual(
		[refused.status, refused.err.code],
		[400, "uniqueness-violated"],
	);
	assert.equal(
		(await driver.commitTransaction(transactionId)).err.code,
		"TSV12",
	);
	await ok(driver.closeTransaction(transactionId));
});

test("a user manages only itself", async () => {
	await ok(driver.createUser("ann", "first"));
	const ann = connect("ann", "first");
	assert.deepEqual(await ok(ann.getCurrentUser()), { username: "ann" });
	assert.equal((await ann.getUsers()).status, 403);
	await ok(ann.updateUser("ann", "second"));
	await ok(connect("ann", "second").deleteUser("ann"));
	assert.deepEqual((await ok(driver.getUsers())).users, [
		{ username: "admin" },
	]);
});
