CREATE CONSTRAINT FOR (p:Person) REQUIRE p.username IS UNIQUE;
CREATE CONSTRAINT FOR (c:Company) REQUIRE c.name IS UNIQUE;
CREATE CONSTRAINT FOR (o:Office) REQUIRE o.name IS UNIQUE;
CREATE CONSTRAINT FOR (c:Content) REQUIRE c.serial IS UNIQUE;
CREATE INDEX FOR (p:Person) ON (p.name);
CREATE INDEX FOR (p:Person) ON (p.city);
CREATE INDEX FOR (c:Content) ON (c.created);
CALL db.awaitIndexes();
