-- What tools send first
SELECT 1

select 1 as one;

VALUES (1, 'a'), (2, 'bc')

SELECT * FROM team WHERE 1 <> 1 LIMIT 0

SELECT "t"."name" FROM "tufa"."tufa"."team" "t" ORDER BY 1 OFFSET 1 ROWS FETCH FIRST 1 ROW ONLY

/* tool */ SELECT tufa.TEAM.NAME FROM tufa.TEAM ORDER BY Name DESC LIMIT 2 OFFSET 1 -- end

SELECT date, order.time FROM (SELECT born AS date, CAST(born AS timestamp) AS time FROM coach) order WHERE date < DATE '2000-01-01' ORDER BY date

-- Tables and their types
SELECT handle, type, name, age, rating, fee, active FROM person ORDER BY handle

SELECT born, joined_at, best_time, REPLACE(home, ' ', '') AS home FROM person ORDER BY handle

SELECT handle FROM person WHERE seen_at = TIMESTAMP WITH TIME ZONE '2024-07-01 10:00:00 UTC'

SELECT handle, year FROM coach

SELECT type, type_2 FROM team WHERE name = 'Red'

SELECT * FROM ghost

SELECT p.handle, t.tag FROM person p JOIN person__tag t USING (iid) ORDER BY 1, 2

SELECT tag FROM junior__tag

SELECT position, lap FROM coach__lap ORDER BY position

SELECT type, contact FROM person__contact ORDER BY contact

SELECT p.handle FROM friendship__friend f, person p WHERE f.friend = p.iid ORDER BY 1

SELECT COUNT(*) AS n FROM person WHERE iid LIKE '0x%' AND CHAR_LENGTH(iid) = 18 AND iid = LOWER(iid)

SELECT COUNT(*) AS n FROM person WHERE iid <> 'nonsense' AND type NOT IN ('coach', 'team')

-- Joins
SELECT p.handle, t.name, m.type FROM membership m JOIN person p ON p.iid = m.member JOIN team t ON m.team = t.iid ORDER BY 1, 2

SELECT t.name, c.handle, c.type FROM team t LEFT JOIN (membership m JOIN coach c ON c.iid = m.member) ON m.team = t.iid ORDER BY 1

SELECT p.handle, j.type FROM junior j RIGHT JOIN person p ON j.iid = p.iid ORDER BY 1

SELECT handle FROM coach NATURAL JOIN (SELECT iid, age FROM person) x

SELECT handle FROM {oj person LEFT OUTER JOIN membership ON member = person.iid} WHERE member IS NULL

SELECT handle FROM person p WHERE NOT EXISTS (SELECT 1 FROM membership m WHERE m.member = p.iid)

SELECT handle FROM person WHERE iid IN (SELECT pupil FROM mentoring) ORDER BY handle

SELECT handle, (SELECT COUNT(*) FROM membership WHERE member = p.iid) AS teams FROM person p ORDER BY teams DESC, handle

SELECT handle FROM person WHERE age >= ALL (SELECT age FROM person WHERE age IS NOT NULL)

SELECT x.h FROM (SELECT iid, handle FROM person) AS x (i, h) JOIN captaincy c ON c.captain = x.i

-- Grouping and windows
SELECT COUNT(*) AS n, COUNT(age) AS aged, SUM(age) AS total, ROUND(AVG(age), 9) AS mean, MIN(born) AS oldest, MAX(active) AS any_active, SUM(fee) AS fees, AVG(rating) AS rating FROM person

SELECT type, COUNT(*) AS n FROM person GROUP BY type HAVING COUNT(*) < 5 ORDER BY type

SELECT age / 20 * 20 + 1 AS band, COUNT(*) AS n FROM person GROUP BY age / 20 ORDER BY band

SELECT year AS y, COUNT(DISTINCT member) AS n FROM membership GROUP BY y HAVING n > 0 ORDER BY SUM(year) DESC, y

SELECT active, COUNT(*) FILTER (WHERE age > 20) AS n FROM person GROUP BY 1 ORDER BY 1 NULLS FIRST

SELECT 'all' AS label, SUM(age) / COUNT(age) AS whole FROM person GROUP BY 'all'

SELECT DISTINCT type FROM membership ORDER BY type DESC

SELECT STRING_AGG(handle, '+' ORDER BY handle DESC) AS a, LISTAGG(handle) WITHIN GROUP (ORDER BY handle) AS b, ARRAY_AGG(age ORDER BY age) AS c FROM person

SELECT PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY rating) AS median, ROUND(STDDEV_POP(rating), 6) AS spread FROM person

SELECT handle, RANK() OVER (ORDER BY age DESC NULLS LAST) AS place, SUM(age) OVER (ORDER BY handle ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) AS pair, LAG(born) OVER w AS previous FROM person WINDOW w AS (ORDER BY handle) ORDER BY handle

SELECT year, SUM(COUNT(*)) OVER (ORDER BY year) AS running FROM membership GROUP BY year ORDER BY year

SELECT handle, ROW_NUMBER() OVER (PARTITION BY type ORDER BY age) AS n, AVG(age) OVER (PARTITION BY type) AS mean FROM person ORDER BY handle

-- Common tables and set operations
WITH sizes (team, n) AS (SELECT team, COUNT(*) FROM membership GROUP BY team), named AS (SELECT name, n FROM sizes JOIN team t ON t.iid = sizes.team) SELECT * FROM named ORDER BY name

WITH team AS (SELECT handle AS name FROM coach) SELECT name FROM team

WITH RECURSIVE chain (who, depth, path) AS (SELECT iid, 0, 'ada' FROM coach UNION ALL SELECT m.pupil, depth + 1, path || '>' FROM chain JOIN mentoring m ON m.mentor = chain.who) SELECT handle, depth, path FROM chain JOIN person ON iid = who ORDER BY depth

SELECT name FROM team UNION SELECT name FROM coach UNION ALL SELECT NULL ORDER BY name

SELECT COUNT(*) AS n FROM (SELECT iid FROM person EXCEPT SELECT member FROM membership)

SELECT born FROM coach UNION SELECT DATE '2000-01-01' ORDER BY 1

-- Dates and times
SELECT handle FROM person WHERE born >= DATE '1983-01-31' AND joined_at < '2021-06-01' ORDER BY 1

SELECT handle FROM person WHERE joined_at BETWEEN {d '1969-12-31'} AND {ts '2021-03-14 09:26:53.589'} ORDER BY 1

SELECT handle FROM person WHERE born < TIMESTAMP '1983-01-31 00:00:01' AND born <> joined_at ORDER BY 1

SELECT DATE_TRUNC('month', joined_at) AS m, FLOOR(born TO YEAR) AS y, DATE_TRUNC('week', born)::date AS w, CAST(joined_at AS DATE) AS d FROM person WHERE born IS NOT NULL ORDER BY handle

SELECT EXTRACT(YEAR FROM joined_at) AS y, COUNT(*) AS n FROM person GROUP BY EXTRACT(YEAR FROM joined_at) ORDER BY 1

SELECT QUARTER(joined_at) AS q, WEEK(joined_at) AS w, EXTRACT(DOW FROM joined_at) AS dow, DAYOFWEEK(joined_at) AS d, DATE_PART('doy', born) AS doy, SECOND(joined_at) AS s, EXTRACT(EPOCH FROM joined_at) AS e, HOUR(born) AS h FROM coach

SELECT born + INTERVAL '1' MONTH AS a, joined_at - INTERVAL '36' HOUR AS b, TIMESTAMPADD(QUARTER, 1, born) AS c, TIMESTAMPDIFF(MONTH, born, joined_at) AS d, TIMESTAMPDIFF(DAY, joined_at, born) AS e FROM coach

SELECT {fn YEAR(born)} AS a, {fn TIMESTAMPADD(SQL_TSI_DAY, 1, born)} AS b, {fn TIMESTAMPDIFF(SQL_TSI_YEAR, born, joined_at)} AS c, {fn MONTHNAME(born)} AS d, {fn DAYNAME(born)} AS e, TO_CHAR(joined_at, 'YYYY-MM') AS f FROM coach

SELECT COUNT(*) AS n FROM person WHERE joined_at < CURRENT_TIMESTAMP AND born < {fn CURDATE()} AND born < NOW() - INTERVAL '1 day'

-- Scalars
SELECT {fn UCASE(name)} AS a, {fn LENGTH(name)} AS b, {fn LOCATE('o', name)} AS c, {fn CONCAT(handle, '!')} AS d, {fn IFNULL(rating, 0)} AS e, {fn CONVERT(age, SQL_VARCHAR)} AS f, {fn LEFT(name, 2)} AS g, {fn LTRIM(' x')} AS h, {fn SUBSTRING(name, 2, 3)} AS i FROM junior

SELECT CASE WHEN age >= 18 THEN 'adult' WHEN age < 18 THEN 'child' END AS a, CASE type WHEN 'coach' THEN 1 ELSE 0 END AS b, COALESCE(name, handle) AS c, NULLIF(age, 30) AS d FROM person ORDER BY handle

SELECT age * 1000000000 AS a, age % 7 AS b, fee * 2 AS c, ROUND(rating, 0) AS d, POWER(age, 2) AS e, -age AS f, fee / 4 AS g, age::varchar AS h, CAST('12' AS INTEGER) + 1.5 AS i, CAST(rating AS DECIMAL(5, 2)) AS j FROM coach

SELECT {fn ABS(-2)} AS a, {fn CEILING(1.5)} AS b, {fn MOD(7, 4)} AS c, {fn TRUNCATE(1.78, 1)} AS d, {fn LOG(1)} AS e, GREATEST(1, 2) AS f, TRIM('  x ') AS g, {fn CHAR(65)} AS h, {fn RIGHT('abc', 1)} AS i, {fn SPACE(1)} AS j, {fn PI()} > 3 AS k

SELECT name FROM team WHERE name LIKE '%!%' {escape '!'} OR name ILIKE 'r%' ORDER BY name

SELECT 'it''s \ ? {0} -- 日本' AS text

SELECT handle FROM person WHERE fee = 7.25 OR rating IN (4.5, 1) OR age = '12' ORDER BY 1

-- Functions and TypeQL
SELECT name FROM adults ORDER BY name

SELECT * FROM headcount

SELECT * FROM laps WHERE handle = 'ada'

SELECT p.handle FROM adults a JOIN coach p ON p.iid = a.who

SELECT * FROM TABLE(older_than(20)) ORDER BY 1

SELECT * FROM born_after(DATE '1990-01-01')

SELECT m.handle AS mentor, p.handle AS pupil FROM person m, LATERAL TABLE(pupils(m.iid)) x JOIN person p ON p.iid = x.pupil ORDER BY 1, 2

SELECT m.handle, COUNT(x.pupil) AS n FROM person m LEFT JOIN LATERAL TABLE(lineage(m.iid)) x ON TRUE GROUP BY m.handle ORDER BY 1

SELECT t, COUNT(*) AS n FROM TABLE(typeql('match $p isa! $t; $t sub person;')) GROUP BY t ORDER BY t

SELECT a, j, d, REPLACE(h, ' ', '') AS h, f FROM TABLE(typeql('given $n: string; match $p has name == $n, has age $a, has joined-at $j, has best-time $d, has home $h, has fee $f;', 'Ada'))

SELECT * FROM TABLE(typeql('match $p isa coach; fetch { "name": $p.name };'))

SELECT v FROM TABLE(typeql('match $p isa junior, has $v;')) ORDER BY v

-- Refusals
INSERT INTO person (handle) VALUES ('x')

UPDATE person SET age = 1

DROP TABLE person

WITH x AS (SELECT 1) DELETE FROM person

SELECT 1; SELECT 2

SELECT * FROM TABLE(typeql('insert $p isa team;'))

SELECT * FROM persn

SELECT handel FROM person

SELECT * FROM TABLE(pupil('x'))

SELECT * FROM TABLE(older_than())

SELECT * FROM TABLE(older_than('old'))

SELECT * FROM person WHERE

SELECT handle, COUNT(*) FROM person

SELECT date, nothing FROM (SELECT 1 AS date) user

SELECT version()

SELECT age / 0 FROM person


SELECT (SELECT handle FROM person)


-- Strings and comments that hold what looks like SQL
SELECT E'it\'s a user; ok' AS a, 'it''s an order' AS b, 1 AS a$user // it's a date

SELECT U&'d\0061te \\+' AS a

SELECT U&'\+01F600'

SELECT U&'a\0000'

-- A comma binds more loosely than JOIN
SELECT COUNT(*), COUNT(a.name), COUNT(b.name) FROM team a, team b RIGHT JOIN team c ON b.name < c.name

SELECT COUNT(*) FROM team a, team b JOIN team c ON c.name = b.name NATURAL JOIN (VALUES (1)) AS d (one) RIGHT JOIN team e ON e.name < b.name

SELECT * FROM (SELECT name FROM team) a, (VALUES ('Red')) AS b (name) NATURAL JOIN (VALUES ('Red', 1)) AS c (name, one) ORDER BY 1

-- Numbers keep their fractions
SELECT fee % 3, MOD(7.5, 2), ROUND(1 / 3.0, 12), ROUND(age / 7.0, 12) FROM person WHERE handle = 'bo'

SELECT PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY age), PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY age) FROM person WHERE age > 20

-- A cast does all that it says
SELECT CAST(name AS VARCHAR(1)), CAST(name AS CHAR(1)), CAST(name AS CHAR), CAST(joined_at AS TIMESTAMP(1)) FROM coach

SELECT age::text || '!', age::float8 / 2, '7'::int8 + 1, 'true'::bool FROM coach

SELECT CAST(born AS VARCHAR FORMAT 'YYYY') FROM coach

SELECT born - INTERVAL '36' HOUR, INTERVAL '90' MINUTE + born, born + INTERVAL '1' DAY, born + INTERVAL '1' HOUR > born FROM coach

-- A window that extends a named one
SELECT handle, COUNT(*) OVER (w ROWS 1 PRECEDING), COUNT(*) OVER (w ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE CURRENT ROW), COUNT(*) OVER w, COUNT(*) OVER v FROM person WINDOW w AS (ORDER BY handle), v AS (w ROWS 2 PRECEDING) ORDER BY handle

-- JDBC's LENGTH does not count trailing blanks
SELECT {fn LENGTH('ab  ')}, LENGTH('ab  ')

-- Exact numbers stay exact, and a zone such as GMT+2 is west of Greenwich, as in PostgreSQL
SELECT POWER(fee, 2), LOG10(100.0), 1e2 + 1, seen_at = TIMESTAMP WITH TIME ZONE '2024-07-01 08:00:00 GMT+02:00' FROM coach

-- A column's name in PostgreSQL works in an outer query, and a table's key stands for its row
SELECT count, name FROM (SELECT t.name, COUNT(*) FROM team t JOIN membership m ON m.team = t.iid GROUP BY t.iid) x ORDER BY name

SELECT (home ->> 'y')::numeric, best_time::interval FROM coach

SELECT p.handle, t.name, p.type FROM (person p JOIN captaincy c ON c.captain = p.iid) FULL JOIN team t ON t.iid = c.team ORDER BY 2

SELECT type, iid IS NULL, COUNT(*), MIN(born) FROM person WHERE age > 20 GROUP BY ROLLUP (type, iid) ORDER BY 1, 2

SELECT l FROM laps, unnest(laps) l WHERE handle = 'ada' ORDER BY 1

-- Nothing but the function table reaches the backend
SELECT pg_read_file('PG_VERSION')

SELECT FILE_READ('pom.xml')

SELECT pg_catalog.current_setting('data_directory')

SELECT * FROM CSVREAD('pom.xml')

SELECT * FROM information_schema.tables

SELECT 'person'::regclass

SELECT name COLLATE "en_US" FROM team

SELECT name FROM team FOR UPDATE

SELECT name INTO copy FROM team

-- Rare forms
TABLE team LIMIT 0

SELECT NVL()
