-- One query a line, over the tables of Shops. Where a line ends in "-- ordered", the order of the rows is compared too.

-- In the manner of Metabase
SELECT CAST("sale"."sold_at" AS date) AS "sold_at", COUNT(*) AS "count" FROM "sale" GROUP BY CAST("sale"."sold_at" AS date) ORDER BY CAST("sale"."sold_at" AS date) ASC -- ordered
SELECT DATE_TRUNC('month', "sale"."shipped_at") AS "shipped_at", SUM("sale"."price") AS "sum" FROM "sale" GROUP BY DATE_TRUNC('month', "sale"."shipped_at") ORDER BY DATE_TRUNC('month', "sale"."shipped_at") ASC -- ordered
SELECT (DATE_TRUNC('week', CAST(("sale"."ordered" + INTERVAL '1 day') AS timestamp)) + INTERVAL '-1 day') AS "week", COUNT(*) FROM "sale" GROUP BY (DATE_TRUNC('week', CAST(("sale"."ordered" + INTERVAL '1 day') AS timestamp)) + INTERVAL '-1 day') ORDER BY 1 -- ordered
SELECT COALESCE(NULLIF((CAST(extract(dow from "sale"."sold_at") AS integer) + 1) % 7, 0), 7) AS "dow", COUNT(*) FROM "sale" GROUP BY 1
SELECT CEIL((CAST(extract(doy from "sale"."sold_at") AS integer) / 7.0)) AS "week", COUNT(distinct "sale"."item") FROM "sale" GROUP BY 1
SELECT COUNT(*) AS "count" FROM "sale" WHERE ("sale"."shipped_at" >= CAST((NOW() + INTERVAL '-30 year') AS date)) AND ("sale"."shipped_at" < CAST(NOW() AS date))
SELECT COUNT(*) FROM "sale" WHERE "sale"."shipped_at" >= timestamp with time zone '2024-01-01 00:00:00.000Z' AND "sale"."shipped_at" < timestamp with time zone '2024-04-07 00:00:00.000+13:45'
SELECT FLOOR((("sale"."price" - -5.0) / 12.5)) * 12.5 + -5.0 AS "price", COUNT(*) FROM "sale" GROUP BY FLOOR((("sale"."price" - -5.0) / 12.5)) * 12.5 + -5.0
SELECT CAST(SUM(CASE WHEN "sale"."paid" = TRUE THEN 1 ELSE 0.0 END) AS double precision) / NULLIF(CAST(COUNT(*) AS double precision), 0.0) AS "share" FROM "sale"
SELECT "source"."item" AS "item", "source"."substring1" AS "s" FROM (SELECT "sale"."item" AS "item", SUBSTRING("sale"."note", 1, 1234) AS "substring1" FROM "sale") AS "source" LIMIT 10000
SELECT "sale"."id", "Shop - shop_id"."name" AS "Shop - shop_id__name" FROM "sale" LEFT JOIN "shop" AS "Shop - shop_id" ON "sale"."shop_id" = "Shop - shop_id"."shop_id" WHERE (LOWER("sale"."item") LIKE '%apple%') OR ("sale"."item" IS NULL) OR ("sale"."item" <> '')
SELECT PERCENTILE_CONT(0.5) within group (order by "sale"."price") AS "median", STDDEV_POP("sale"."quantity") AS "stddev", VAR_POP("sale"."weight") AS "var" FROM "sale"
SELECT "source"."m", SUM("source"."count") OVER (ORDER BY "source"."m" ASC ROWS UNBOUNDED PRECEDING) AS "count" FROM (SELECT DATE_TRUNC('quarter', "ordered") AS "m", COUNT(*) AS "count" FROM "sale" GROUP BY 1) AS "source" ORDER BY "m" -- ordered
SELECT DATE_TRUNC('month', "sold_at"), SUM(COUNT(*)) OVER (ORDER BY DATE_TRUNC('month', "sold_at") ASC ROWS UNBOUNDED PRECEDING), LAG(SUM("price"), 1) OVER (ORDER BY DATE_TRUNC('month', "sold_at") ASC) FROM "sale" GROUP BY DATE_TRUNC('month', "sold_at")
SELECT id, substring("note" FROM '\d+') AS "n", CONCAT("item", ' - ', "quantity", '/', "paid"), REPLACE("note", ',', ';'), TRIM("note"), LENGTH("item") FROM "sale"
SELECT id, ("details"::jsonb #>> array['b', 'c', '1']::text[])::decimal AS "b → c", ("details"::json #>> array['name']::text[])::text FROM "sale"
SELECT id, TIMEZONE('Asia/Tokyo', TIMEZONE('UTC', "sold_at")), CAST(extract(day from (DATE_TRUNC('day', "shipped_at") - DATE_TRUNC('day', "sold_at"))) AS integer) FROM "sale"
SELECT id, CAST((extract(year from AGE(DATE_TRUNC('day', "sold_at"), DATE_TRUNC('day', "ordered"))) * 12 + extract(month from AGE(DATE_TRUNC('day', "sold_at"), DATE_TRUNC('day', "ordered")))) AS integer), TO_TIMESTAMP("quantity" * 1000) FROM "sale"
SELECT TRUE AS "_" FROM "sale" WHERE 1 <> 1 LIMIT 0

-- In the manner of Superset
SELECT DATE_TRUNC('day', sold_at) AS __timestamp, region AS region, sum(price) AS "SUM(price)" FROM (SELECT s.*, h.region FROM sale s JOIN shop h USING (shop_id)) AS virtual_table WHERE sold_at >= TO_TIMESTAMP('2023-01-01 00:00:00.000000', 'YYYY-MM-DD HH24:MI:SS.US') AND ordered < TO_DATE('2025-01-01', 'YYYY-MM-DD') GROUP BY region, DATE_TRUNC('day', sold_at) ORDER BY "SUM(price)" DESC LIMIT 10000
SELECT DATE_TRUNC('hour', sold_at) + INTERVAL '15 minutes' * FLOOR(EXTRACT(MINUTE FROM sold_at) / 15) AS sold_at, COUNT(*) AS count FROM sale GROUP BY DATE_TRUNC('hour', sold_at) + INTERVAL '15 minutes' * FLOOR(EXTRACT(MINUTE FROM sold_at) / 15) ORDER BY count DESC
SELECT (timestamp 'epoch' + quantity * interval '1 second') AS t, COUNT(DISTINCT item) AS "COUNT_DISTINCT(item)" FROM sale GROUP BY 1
SELECT item AS item, AVG(quantity) AS "AVG(quantity)" FROM sale JOIN (SELECT item AS item__, AVG(quantity) AS mme_inner__ FROM sale GROUP BY item ORDER BY mme_inner__ DESC, item LIMIT 3) AS series_limit ON item = item__ WHERE (item IS NULL OR item NOT IN ('x')) AND ((quantity > 0)) GROUP BY item HAVING ((count(*) > 0))
SELECT DISTINCT region AS column_values FROM shop WHERE region ILIKE '%OR%' OR CAST(shop_id AS TEXT) LIKE '%7%' LIMIT 1000
SELECT COUNT(*) AS rowcount FROM (SELECT id, item FROM sale WHERE paid = true AND paid IS true LIMIT 100) AS rowcount_qry

-- In the manner of Tableau and Power BI
SELECT CAST(TRUNC(EXTRACT(YEAR FROM "sale"."ordered")) AS INTEGER) AS "yr:ordered:ok", SUM("sale"."quantity") AS "sum:quantity:ok" FROM "sale" "sale" GROUP BY 1
SELECT DATE_TRUNC( 'MONTH', CAST("sale"."ordered" AS TIMESTAMP) ) AS "tmn", (CASE WHEN SUM("sale"."quantity") = 0 THEN NULL ELSE CAST(SUM("sale"."price") AS DOUBLE PRECISION) / SUM("sale"."quantity") END) AS "usr" FROM "sale" GROUP BY 1
SELECT (CAST(DATE_TRUNC( 'DAY', CAST("sold_at" AS DATE) ) AS DATE) + (-EXTRACT(DOW FROM "sold_at") * INTERVAL '1 DAY')) AS "twk", (1 + CAST(EXTRACT(DOW FROM "sold_at") AS INTEGER)) AS "wd" FROM "sale" GROUP BY 1, 2
SELECT id, CAST(FLOOR((7 + EXTRACT(DOY FROM "ordered") - 1 + EXTRACT(DOW FROM DATE_TRUNC('YEAR', "ordered"))) / 7) AS INTEGER), (CAST("sold_at" AS DATE) - CAST("ordered" AS DATE)), TO_CHAR("ordered", 'FMMonth') FROM "sale"
SELECT SUM(1) AS "cnt" FROM "sale" HAVING (COUNT(1) > 0)
SELECT "t0"."region", "t1"."m" FROM (SELECT "region" FROM "shop" GROUP BY 1) "t0" INNER JOIN (SELECT "region", MAX("budget") AS "m" FROM "shop" GROUP BY 1) "t1" ON ("t0"."region" IS NOT DISTINCT FROM "t1"."region") CROSS JOIN (SELECT MIN("id") AS "x" FROM "sale" HAVING (COUNT(1) > 0)) "t2"
SELECT id, (STRPOS(CAST(LOWER("item") AS TEXT), CAST('pp' AS TEXT)) > 0), SUBSTR("note", CAST(1 AS INTEGER), CAST(3 AS INTEGER)), LTRIM(RTRIM(SPLIT_PART("note", ',', 2))), (CASE WHEN "paid" THEN 1 WHEN NOT "paid" THEN 0 ELSE NULL END) FROM "sale" WHERE ("ordered" >= (DATE '2021-01-01')) AND ("sold_at" <= (TIMESTAMP '2024-12-31 23:59:59.999'))
SELECT id, ROUND(CAST("weight" AS NUMERIC), 2), (CASE WHEN "weight" > 0 THEN LOG("weight") ELSE CAST(NULL AS DOUBLE PRECISION) END), POWER("quantity", 2), SQRT(ABS("price")), "quantity" ^ 2 FROM "sale"
select "rows"."item" as "item", sum("rows"."price") as "a0", count(1) as "a1", count(distinct("rows"."shop_id")) + max(case when "rows"."shop_id" is null then 1 else 0 end) as "a2" from (select "_"."item", "_"."price", "_"."shop_id" from "sale" "_" where "_"."ordered" < timestamp '2024-03-01 00:00:00' and not "_"."price" is null) "rows" group by "item" limit 1000001
SELECT floor(extract(epoch from sold_at)/86400)*86400 AS "time", avg(weight) AS "weight" FROM sale WHERE shipped_at BETWEEN '2023-01-01T00:00:00Z' AND '2024-12-31T23:59:59.999Z' GROUP BY 1 ORDER BY 1 -- ordered

-- Shares, ratios and statistics
SELECT item, round(100.0 * count(*) / sum(count(*)) OVER (), 1) || '%' AS share, sum(quantity) / count(*) AS each, round(avg(quantity), 2), avg(price)::numeric(10,2) FROM sale GROUP BY item
SELECT count(*) FILTER (WHERE paid)::float / count(*), sum(paid::int), avg(paid::int), bool_and(paid), every(quantity > -9), count(DISTINCT (shop_id, paid)) FROM sale
SELECT percentile_cont(0.9) WITHIN GROUP (ORDER BY quantity), percentile_disc(0.5) WITHIN GROUP (ORDER BY ordered), mode() WITHIN GROUP (ORDER BY item), corr(price, quantity), regr_slope(price, id), stddev(price), variance(quantity) FROM sale
SELECT percentile_cont(ARRAY[0.25, 0.5, 0.75]) WITHIN GROUP (ORDER BY price) FROM sale
SELECT width_bucket(price, 0, 20, 4) AS bucket, count(*), repeat('*', count(*)::int) FROM sale GROUP BY bucket ORDER BY bucket -- ordered
SELECT id, (price - avg(price) OVER ()) / NULLIF(stddev_samp(price) OVER (), 0) AS z, ntile(4) OVER (ORDER BY price, id), round(percent_rank() OVER (ORDER BY price)::numeric, 3) FROM sale
SELECT exp(avg(ln(price))), sum(price * quantity) / sum(quantity), power(1.05, 10), 7 / 2, 7 % -2, -7 / 2, 2 ^ 10, 1e3, 10 / 4.0 FROM sale WHERE price > 0
SELECT id, to_char(price, 'FM$999,990.00'), to_char(quantity, '000'), to_char(100 * weight, '999990D9%'), lpad(id::text, 5, '0'), 'Q' || EXTRACT(QUARTER FROM ordered) || ' ' || date_part('year', ordered) FROM sale
SELECT id, to_char(quantity, 'S999'), to_char(price, '99999D99MI'), to_char(price, 'FM99999.00PR'), to_number('1,234.5', '9,999.9') FROM sale /* not on H2 */ /* not on DuckDB */

-- Times
SELECT id, ordered + 7, ordered - 1, ordered + quantity::int, sold_at - ordered, shipped_at - sold_at, age(sold_at, ordered), date_part('day', sold_at - ordered), EXTRACT(EPOCH FROM shipped_at - sold_at) / 3600 FROM sale
SELECT avg(shipped_at - sold_at), max(shipped_at - sold_at), sum(sold_at - ordered), percentile_cont(0.5) WITHIN GROUP (ORDER BY shipped_at - sold_at), justify_interval(sum(sold_at - ordered)) FROM sale
SELECT id FROM sale WHERE shipped_at - sold_at > INTERVAL '2 days' OR sold_at - ordered BETWEEN '0' AND '24 hours' OR age(ordered) > interval '50 years'
SELECT id, (date_trunc('month', ordered) + interval '1 month - 1 day')::date, date_trunc('week', ordered)::date, to_char(sold_at, 'Dy HH12am'), to_char(ordered, 'IYYY-IW'), extract(isodow FROM ordered) IN (6, 7), sold_at::time BETWEEN '09:00' AND '17:00' FROM sale
SELECT (shipped_at AT TIME ZONE 'America/New_York')::date AS day, extract(hour FROM sold_at AT TIME ZONE 'UTC' AT TIME ZONE 'Europe/Oslo') AS hour, count(*) FROM sale GROUP BY 1, 2
SELECT id, CAST(shipped_at AS date), CAST(CAST(shipped_at AS timestamp) AS date), extract(hour FROM shipped_at), shipped_at::text, sold_at::text, paid::text, weight::text, price::text, (sold_at - ordered)::text FROM sale
SELECT make_date(2024, 2, 29) + make_interval(years => 1, days => 2), date_bin('15 minutes', TIMESTAMP '2024-01-01 10:38', '2001-01-01'), 'today'::date - current_date, DATE 'tomorrow' - DATE 'yesterday', to_date('March 5, 2024', 'Month DD, YYYY'), '20240131'::date
SELECT DATE 'January 8, 1999', '1/8/1999'::date, '8 Jan 1999 04:05'::timestamp, TIMESTAMP '2024-01-01 24:00:00'
SELECT id FROM sale WHERE ordered < 'infinity' AND sold_at > '-infinity'::timestamp /* not on H2 */ /* not on DuckDB */
SELECT d::date AS day, count(s.id) FROM generate_series('2024-01-28'::date, '2024-02-02', '1 day') d LEFT JOIN sale s ON s.ordered = d::date GROUP BY 1 ORDER BY 1 -- ordered
WITH months AS (SELECT generate_series(date_trunc('month', min(sold_at)), max(sold_at), interval '1 month') AS m FROM sale WHERE sold_at > '2023-06-01') SELECT m, coalesce(sum(price), 0) FROM months LEFT JOIN sale ON date_trunc('month', sold_at) = m GROUP BY m ORDER BY m -- ordered
SELECT current_date - n AS day FROM generate_series(0, 6) AS t(n) ORDER BY day -- ordered
SELECT generate_series(DATE '2024-01-01', DATE '2024-01-03', '1 day')::date AS day
SELECT count(*), sum(n) FROM generate_series(1, 100000) n
SELECT h.name, m::date FROM shop h CROSS JOIN LATERAL generate_series(h.opened, DATE '2024-06-01', INTERVAL '2 years') m
SELECT id, sum(price) OVER (ORDER BY ordered RANGE BETWEEN INTERVAL '6 days' PRECEDING AND CURRENT ROW), avg(quantity) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND CURRENT ROW), sold_at - lag(sold_at) OVER (PARTITION BY shop_id ORDER BY sold_at, id) FROM sale

-- Cohorts, funnels, islands and top N
WITH firsts AS (SELECT shop_id, min(date_trunc('month', sold_at)) AS cohort FROM sale GROUP BY 1) SELECT to_char(cohort, 'YYYY-MM'), (extract(year FROM age(date_trunc('month', sold_at), cohort)) * 12 + extract(month FROM age(date_trunc('month', sold_at), cohort)))::int AS n, count(DISTINCT shop_id) FROM sale JOIN firsts USING (shop_id) GROUP BY 1, 2
SELECT min(ordered), max(ordered), count(*) FROM (SELECT ordered, ordered - (row_number() OVER (ORDER BY ordered))::int AS island FROM (SELECT DISTINCT ordered FROM sale) d) t GROUP BY island
SELECT DISTINCT ON (shop_id) shop_id, item, sold_at FROM sale ORDER BY shop_id, sold_at DESC NULLS LAST, id -- ordered
SELECT * FROM (SELECT DISTINCT ON (shop_id) shop_id, price FROM sale ORDER BY shop_id, price DESC NULLS LAST, id) t WHERE price < 1000
SELECT * FROM (SELECT id, shop_id, dense_rank() OVER w AS place, first_value(price) OVER w FROM sale WINDOW w AS (PARTITION BY shop_id ORDER BY price DESC)) t WHERE place <= 2 AND id > 3
SELECT h.name, t.id FROM shop h LEFT JOIN LATERAL (SELECT id FROM sale WHERE shop_id = h.shop_id ORDER BY price DESC, id LIMIT 1) t ON true
SELECT s.id, x.total, x.total * 2 FROM sale s, LATERAL (SELECT s.price * s.quantity AS total) x WHERE x.total > 0
SELECT s.id, v.k, v.n FROM sale s CROSS JOIN LATERAL (VALUES ('price', s.price), ('quantity', s.quantity)) AS v(k, n)
SELECT name, (SELECT item FROM sale s WHERE s.shop_id = h.shop_id ORDER BY price DESC NULLS LAST, id LIMIT 1) FROM shop h
SELECT shop_id, (array_agg(item ORDER BY sold_at DESC, id))[1], string_agg(DISTINCT item, ', ' ORDER BY item), array_to_string(array_agg(DISTINCT quantity), '/'), array_remove(array_agg(quantity ORDER BY id), NULL), string_agg(id::text, ',' ORDER BY id) FROM sale GROUP BY 1
SELECT h.shop_id, h.name, h.opened, count(s.id) FROM shop h LEFT JOIN sale s ON s.shop_id = h.shop_id GROUP BY h.shop_id
SELECT h.name, count(s.*) FROM shop h LEFT JOIN sale s USING (shop_id) GROUP BY h.name
SELECT item, paid, count(*) FROM sale GROUP BY item, paid, date_trunc('decade', shipped_at AT TIME ZONE 'America/New_York' AT TIME ZONE 'Europe/Oslo' + interval '5 years')
SELECT id, CASE WHEN paid THEN 'paid' ELSE item END, quantity::text FROM sale ORDER BY item, quantity, id -- ordered
SELECT item, avg(price) FILTER (WHERE note IS NULL), stddev_pop(id) FILTER (WHERE note IS NULL) FROM sale GROUP BY 1
SELECT price AS k, ordered AS l, count((-2)::int2) FILTER (WHERE '' ILIKE ANY (ARRAY['a%', '%É%'])), count(*) FROM sale GROUP BY ROLLUP ((k, l))
SELECT count(id) FILTER (WHERE false), count(*) FILTER (WHERE false), min(id) FILTER (WHERE false), max(id) FILTER (WHERE 1 = 0) FROM sale
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY id) FILTER (WHERE false), min(id) FILTER (WHERE false) FROM sale
SELECT min(id) FILTER (WHERE false), max(id) FILTER (WHERE id < 5) FROM sale
SELECT count, sum FROM (SELECT count(*), sum(price) FROM sale GROUP BY shop_id ORDER BY count DESC, sum) t
SELECT count(*), min(id) FROM sale GROUP BY shipped_at
WITH RECURSIVE d(day) AS (SELECT DATE '2024-01-30' UNION ALL SELECT day + 1 FROM d WHERE day < '2024-02-02'), n AS (SELECT ordered, count(*) AS c FROM sale GROUP BY 1) SELECT day, coalesce(c, 0) FROM d LEFT JOIN n ON ordered = day
WITH RECURSIVE p AS (SELECT shop_id, ARRAY[shop_id] AS path, name::text AS names, 1.0 AS w FROM shop WHERE shop_id = 1 UNION ALL SELECT h.shop_id, path || h.shop_id, names || '>' || h.name, w / 3 FROM p JOIN shop h ON h.shop_id = p.shop_id + 1 WHERE NOT h.shop_id = ANY (path)) SELECT * FROM p

-- Totals and reconciliation
SELECT coalesce(region, 'all'), CASE WHEN grouping(item) = 1 THEN 'total' ELSE item END, sum(price), avg(quantity), count(DISTINCT ordered) FROM sale JOIN shop USING (shop_id) GROUP BY ROLLUP (region, item) ORDER BY grouping(region), region, grouping(item), item -- ordered
SELECT extract(year FROM ordered) AS y, paid, max(sold_at), count(*) FROM sale GROUP BY CUBE (y, paid) HAVING count(*) > 1 ORDER BY y NULLS FIRST, 2, 4 -- ordered
SELECT item, count(*) FROM sale WHERE false GROUP BY GROUPING SETS ((item), ())
SELECT coalesce(a.shop_id, b.shop_id) AS shop, a.n, b.budget FROM (SELECT shop_id, count(*) AS n FROM sale GROUP BY 1) a FULL OUTER JOIN shop b ON a.shop_id = b.shop_id WHERE a.n IS NULL OR b.shop_id IS NULL
WITH a AS (SELECT shop_id, sum(price) p FROM sale WHERE paid GROUP BY 1), b AS (SELECT shop_id, sum(price) u FROM sale WHERE NOT paid GROUP BY 1) SELECT shop_id, p, u, name FROM a FULL JOIN b USING (shop_id) FULL JOIN shop USING (shop_id) WHERE shop_id > 1
SELECT 'sales' AS what, count(*), NULL AS day FROM sale UNION ALL SELECT 'shops', sum(budget), max(opened) FROM shop ORDER BY what DESC -- ordered
(SELECT id, price FROM sale ORDER BY price DESC NULLS LAST, id LIMIT 2) UNION ALL (SELECT id, price FROM sale ORDER BY price, id LIMIT 2)
SELECT shop_id FROM shop EXCEPT SELECT shop_id FROM sale INTERSECT SELECT quantity FROM sale
SELECT id FROM sale WHERE (shop_id, price) IN (SELECT shop_id, max(price) FROM sale GROUP BY 1) OR (ordered, id) > ('2024-03-31', 5) OR shop_id NOT IN (SELECT shop_id FROM shop)
SELECT a.id, b.id, a.item, b.item FROM (SELECT id, item, id FROM sale) a (id, item, other) JOIN sale b ON a.item = b.item AND a.other < b.id

-- Text and JSON
SELECT id, split_part(note, '@', 2), initcap(item), left(item, -1), right(note, 3), position('a' IN item), regexp_replace(note, '[^0-9]+', '', 'g'), note ~* '^\w+@\w+\.ORG$', item !~ '^a', concat_ws(' / ', item, note, ordered), md5(item), reverse(item), translate(note, ',-/', '__') FROM sale
SELECT id, (regexp_match(note, '(\d+) (\w+)'))[2], substring(note FROM '@(.+)$'), array_length(regexp_split_to_array(trim(note), '\s+'), 1), format('%s x %s', quantity, item), item LIKE ANY (ARRAY['a%', 'b%']), item = ANY ('{apple,banana}'), item COLLATE "C" < 'b' FROM sale
SELECT id, item || string_to_array(note, ','), ARRAY['a'] || item, item::char(7) ILIKE item, item::char(7) !~ 'e$', item::char(7) NOT LIKE '% ', concat(item::char(7), '|') FROM sale
SELECT word, count(*) FROM sale, unnest(string_to_array(note, ',')) AS word GROUP BY word
SELECT lower(regexp_split_to_table(item, '\s+')) AS word, count(*) FROM sale GROUP BY 1
SELECT id, (regexp_matches(note, '(\d+)', 'g'))[1] FROM sale /* not on DuckDB */
SELECT id, details::jsonb ->> 'name', (details::jsonb -> 'b' -> 'c' ->> 1)::numeric, details::jsonb @> '{"tags": ["x"]}', details::jsonb ?? 'tags', details::jsonb ??| ARRAY['a', 'z'], jsonb_typeof(details::jsonb -> 'a'), (details::jsonb)['tags'][0] FROM sale
SELECT tag, count(*) FROM sale s CROSS JOIN LATERAL jsonb_array_elements_text(s.details::jsonb -> 'tags') AS t(tag) GROUP BY 1
SELECT e.key, e.value FROM sale, jsonb_each_text(CASE WHEN details LIKE '{%' THEN details::jsonb END) e /* not on DuckDB */
SELECT details::jsonb ->> 'a' AS a, details::jsonb -> 'a', count(*) FROM sale GROUP BY 1, 2
SELECT shop_id, json_agg(json_build_object('id', id, 'at', shipped_at, 'price', price) ORDER BY id), jsonb_object_agg(id, item), jsonb_build_object('n', count(*)) FROM sale GROUP BY 1
SELECT id, jsonb_strip_nulls(details::jsonb), jsonb_pretty(details::jsonb) FROM sale
SELECT $$it's$$, E'a\tb', 'con' || 1 || true, 0x1F, 1_000, 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'::uuid::text, 5::text::int, '1.50'::numeric, 2.5::int, 2.5::float8::int, NULL, /* a /* nested */ comment */ 1 AS "select" WHERE 1 = 1;
