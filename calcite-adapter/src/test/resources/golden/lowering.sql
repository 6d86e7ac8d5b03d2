-- match $p isa person, has id $i, has age $a;
SELECT "person"."id" AS "p", "person"."id_2" AS "i", "person"."age" AS "a"
FROM "db"."person" AS "person"
WHERE "person"."id_2" IS NOT NULL AND "person"."age" IS NOT NULL

-- match $x has id $i;
SELECT "t"."c" AS "x", "t"."c_2" AS "i"
FROM (
  SELECT "person"."id" AS "c", "person"."id_2" AS "c_2", "person"."id_2" IS NOT NULL AS "c_3"
  FROM "db"."person" AS "person"
  UNION ALL
  SELECT "robot"."id" AS "c", "robot"."id_2" AS "c_2", "robot"."id_2" IS NOT NULL AS "c_3"
  FROM "db"."robot" AS "robot"
) AS "t"
WHERE "t"."c_3"

-- match $r isa report (boss: $b, worker: $w); $w has age $a;
SELECT "report"."id" AS "r", "report"."boss" AS "b", "person"."id" AS "w", "person"."age" AS "a"
FROM "db"."person" AS "person"
JOIN "db"."report" AS "report" ON "report"."boss" IS NOT NULL AND "person"."id" = "report"."worker"
WHERE "person"."age" IS NOT NULL

-- match $p isa person; not { report (boss: $p); };
SELECT "person"."id" AS "p"
FROM "db"."person" AS "person"
WHERE NOT EXISTS (
  SELECT CAST(1 AS BIGINT) AS "c"
  FROM "db"."report" AS "report"
  WHERE "person"."id" = "report"."boss"
)

-- match $p isa person; try { $p has age $a; };
SELECT "person"."id" AS "p", "person"."age" AS "a"
FROM "db"."person" AS "person"

-- match $p isa person, has age $a; reduce $n = count groupby $a;
WITH "tufa_stage" ("c", "c_2") AS (
  SELECT "person"."age" AS "a", COUNT(*) AS "n"
  FROM "db"."person" AS "person"
  WHERE "person"."age" IS NOT NULL
  GROUP BY "person"."age"
)
SELECT "stage"."c" AS "a", "stage"."c_2" AS "n"
FROM "tufa_stage" AS "stage"

-- match $p isa person, has tag $_;
SELECT DISTINCT "person_tag"."owner" AS "p"
FROM "db"."person_tag" AS "person_tag"

-- match $b isa person, has id 1; let $w in below($b);
WITH RECURSIVE "tufa_below" ("c") AS (
  SELECT "report"."worker" AS "c"
  FROM "db"."person" AS "person"
  JOIN "db"."report" AS "report" ON "report"."worker" IS NOT NULL AND "person"."id" = "report"."boss"
  WHERE "person"."id_2" = CAST(? AS BIGINT)
  UNION
  SELECT "report_2"."worker" AS "c"
  FROM "tufa_below" AS "below"
  JOIN "db"."report" AS "report_2" ON "report_2"."worker" IS NOT NULL AND "below"."c" = "report_2"."boss"
)
SELECT "person_2"."id" AS "b", "below_2"."c" AS "w"
FROM "db"."person" AS "person_2"
JOIN "tufa_below" AS "below_2" ON TRUE
WHERE "person_2"."id_2" = CAST(? AS BIGINT)

-- match let $n in [2..5];
SELECT "series"."c" AS "n"
FROM SERIES(CAST(? AS BIGINT), CAST(? AS BIGINT)) AS "series" ("c")
