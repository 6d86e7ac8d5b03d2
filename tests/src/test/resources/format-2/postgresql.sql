SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA _tufa_users;


CREATE SCHEMA bi;


CREATE SCHEMA tufa;


CREATE TYPE _tufa_users.tufa_stamp_s4f95d42882bdf8cb01a2d0205c5c AS (
);


CREATE TYPE tufa.tufa_stamp_sbf1a12c4210c894e01a2d0205ba4 AS (
);


SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE tufa.item (
    id bigint NOT NULL,
    version bigint,
    code text COLLATE pg_catalog."C",
    flag boolean,
    size bigint,
    ratio double precision,
    price numeric(38,19),
    made bigint,
    seen numeric(22,0),
    sent text COLLATE pg_catalog."C",
    life numeric(38,0),
    spot text COLLATE pg_catalog."C",
    aisle bigint,
    shelf bigint
);


COMMENT ON TABLE tufa.item IS 'Tufa data table item';


CREATE TABLE tufa.kept_parts (
    id bigint NOT NULL,
    argument_1 bigint NOT NULL,
    result_1 bigint NOT NULL
);


COMMENT ON TABLE tufa.kept_parts IS 'Tufa data table kept_parts';


CREATE FUNCTION bi.kept_parts(whole text) RETURNS TABLE(part text)
    LANGUAGE sql STABLE SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    BEGIN ATOMIC
 SELECT tufa_8e8a890881f0_function_1668e48eb1a2.part
    FROM ( SELECT ('0x'::text || lpad(to_hex(b1.c0), 16, '0'::text)) AS part
            FROM ( SELECT b1_1.c0
                    FROM ( SELECT kept_parts.result_1 AS result0
                            FROM tufa.kept_parts kept_parts
                           WHERE (kept_parts.argument_1 = ( SELECT b2.id
                                    FROM tufa.item b2
                                   WHERE (b2.id =
CASE
 WHEN (kept_parts.whole ~ '^0x[0-9a-f]{16}$'::text) THEN ((('x'::text || substr(kept_parts.whole, 3)))::bit(64))::bigint
 ELSE NULL::bigint
END)))) b1_1(c0)
                   WHERE (( SELECT b3.id
                            FROM tufa.item b3
                           WHERE (b3.id =
                                 CASE
                                     WHEN (kept_parts.whole ~ '^0x[0-9a-f]{16}$'::text) THEN ((('x'::text || substr(kept_parts.whole, 3)))::bit(64))::bigint
                                     ELSE NULL::bigint
                                 END)) IS NOT NULL)) b1) tufa_8e8a890881f0_function_1668e48eb1a2;
END;


CREATE TABLE tufa.kit (
    id bigint NOT NULL,
    version bigint,
    whole bigint,
    size bigint
);


COMMENT ON TABLE tufa.kit IS 'Tufa data table kit';


CREATE TABLE tufa.kit_part (
    relation bigint NOT NULL,
    player bigint NOT NULL
);

ALTER TABLE ONLY tufa.kit_part REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.kit_part IS 'Tufa data table kit_part';


CREATE FUNCTION bi.parts(whole text) RETURNS TABLE(part text)
    LANGUAGE sql STABLE SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    BEGIN ATOMIC
 SELECT tufa_6e6d9378a4d1_function_78f0805fa8ff.part
    FROM ( SELECT ('0x'::text || lpad(to_hex(b1.c0), 16, '0'::text)) AS part
            FROM ( SELECT b1_1.c0
                    FROM ( WITH RECURSIVE tufa_parts(c) AS (
                                  SELECT kit_part.player AS c
                                    FROM (tufa.kit kit
                                      JOIN tufa.kit_part kit_part ON ((kit.id = kit_part.relation)))
                                   WHERE (kit.whole = ( SELECT b2.id
   FROM tufa.item b2
  WHERE (b2.id =
  CASE
   WHEN (parts.whole ~ '^0x[0-9a-f]{16}$'::text) THEN ((('x'::text || substr(parts.whole, 3)))::bit(64))::bigint
   ELSE NULL::bigint
  END)))
                                 UNION
                                  SELECT kit_part_2.player AS c
                                    FROM ((tufa_parts parts
                                      JOIN tufa.kit kit_2 ON ((parts.c = kit_2.whole)))
                                      JOIN tufa.kit_part kit_part_2 ON ((kit_2.id = kit_part_2.relation)))
                                 )
                          SELECT parts_2.c AS result0
                            FROM tufa_parts parts_2) b1_1(c0)
                   WHERE (( SELECT b3.id
                            FROM tufa.item b3
                           WHERE (b3.id =
                                 CASE
                                     WHEN (parts.whole ~ '^0x[0-9a-f]{16}$'::text) THEN ((('x'::text || substr(parts.whole, 3)))::bit(64))::bigint
                                     ELSE NULL::bigint
                                 END)) IS NOT NULL)) b1) tufa_6e6d9378a4d1_function_78f0805fa8ff;
END;


CREATE FUNCTION tufa.tufa_check_row_security(regclass, boolean) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $_$
BEGIN
  IF row_security_active($1) OR ($2 AND (SELECT relrowsecurity FROM pg_class WHERE oid = $1)) THEN
    RAISE insufficient_privilege USING MESSAGE = format('This would bypass the row-level security of %s.', $1),
      HINT = 'Run tufa publish again. Views need PostgreSQL 15 or later to obey it.';
  END IF;
  RETURN TRUE;
END $_$;


CREATE TABLE _tufa_users.account (
    id bigint NOT NULL,
    version bigint,
    name text COLLATE pg_catalog."C",
    password_hash text COLLATE pg_catalog."C"
);


COMMENT ON TABLE _tufa_users.account IS 'Tufa data table account';


CREATE TABLE _tufa_users.tufa_catalog (
    tufa_entry character varying NOT NULL,
    tufa_content character varying NOT NULL
);


CREATE SEQUENCE _tufa_users.tufa_ids
    START WITH 1
    INCREMENT BY 4096
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


CREATE TABLE _tufa_users.tufa_overflow (
    holder bigint NOT NULL,
    target bigint NOT NULL,
    player bigint,
    "boolean" boolean,
    "integer" bigint,
    double double precision,
    "decimal" numeric(38,19),
    date bigint,
    datetime numeric(22,0),
    datetime_tz text COLLATE pg_catalog."C",
    duration numeric(38,0),
    string text COLLATE pg_catalog."C",
    struct text COLLATE pg_catalog."C"
);

ALTER TABLE ONLY _tufa_users.tufa_overflow REPLICA IDENTITY FULL;


COMMENT ON TABLE _tufa_users.tufa_overflow IS 'Tufa data table tufa_overflow';


CREATE TABLE _tufa_users.tufa_stamp (
);


CREATE VIEW bi.bin AS
 SELECT iid,
    type,
    code,
    aisle,
    shelf
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 19 THEN 'bin'::text
                    ELSE NULL::text
                END AS type,
            b1.code,
            b1.aisle,
            b1.shelf
           FROM tufa.item b1
          WHERE ((b1.id >= '2674012278751232'::bigint) AND (b1.id <= '2814749767106559'::bigint))) tufa_ca77cca2427c_type_19;


CREATE TABLE tufa.tool_tag (
    owner bigint NOT NULL,
    value text NOT NULL COLLATE pg_catalog."C"
);

ALTER TABLE ONLY tufa.tool_tag REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.tool_tag IS 'Tufa data table tool_tag';


CREATE VIEW bi.bin__tag AS
 SELECT iid,
    tag
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.owner), 16, '0'::text)) AS iid,
            b1.value AS tag
           FROM tufa.tool_tag b1
          WHERE ((b1.owner >= '2674012278751232'::bigint) AND (b1.owner <= '2814749767106559'::bigint))) tufa_cde1258f4826_type_19_3;


COMMENT ON COLUMN bi.bin__tag.iid IS 'Joins to bin.iid.';


CREATE TABLE public.depot (
    id integer NOT NULL,
    town character varying(20)
);


CREATE VIEW bi.depot AS
 SELECT iid,
    type,
    town
   FROM ( SELECT ('0x80001e'::text || encode(decode(replace((b1.id)::text, '\'::text, '\\'::text), 'escape'::text), 'hex'::text)) AS iid,
                CASE
                    CASE
                        WHEN (b1.id IS NOT NULL) THEN 30
                        ELSE NULL::integer
                    END
                    WHEN 30 THEN 'depot'::text
                    ELSE NULL::text
                END AS type,
            b1.town
           FROM public.depot b1) tufa_d85940a48d5e_type_30
  WHERE tufa.tufa_check_row_security('public.depot'::regclass, false);


CREATE TABLE tufa.depot_tag (
    owner integer NOT NULL,
    value text NOT NULL COLLATE pg_catalog."C"
);

ALTER TABLE ONLY tufa.depot_tag REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.depot_tag IS 'Tufa data table depot_tag';


CREATE VIEW bi.depot__tag AS
 SELECT iid,
    tag
   FROM ( SELECT ('0x80001e'::text || encode(decode(replace((b1.owner)::text, '\'::text, '\\'::text), 'escape'::text), 'hex'::text)) AS iid,
            b1.value AS tag
           FROM tufa.depot_tag b1
          WHERE (EXISTS ( SELECT 1
                   FROM public.depot b2
                  WHERE (b2.id = b1.owner)))) tufa_59421ecfa455_type_30_3
  WHERE tufa.tufa_check_row_security('public.depot'::regclass, false);


COMMENT ON COLUMN bi.depot__tag.iid IS 'Joins to depot.iid.';


CREATE VIEW bi.item AS
 SELECT iid,
    type,
    code
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 17 THEN 'item'::text
                    WHEN 18 THEN 'tool'::text
                    WHEN 19 THEN 'bin'::text
                    ELSE NULL::text
                END AS type,
            b1.code
           FROM tufa.item b1) tufa_a0edaa12a700_type_17;


COMMENT ON VIEW bi.item IS 'Anything in stock.';


CREATE VIEW bi.item__tag AS
 SELECT iid,
    tag
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.owner), 16, '0'::text)) AS iid,
            b1.value AS tag
           FROM tufa.tool_tag b1) tufa_71dae376d0bd_type_17_3;


COMMENT ON COLUMN bi.item__tag.iid IS 'Joins to item.iid.';


CREATE VIEW bi.kit AS
 SELECT iid,
    type,
    whole,
    size
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 20 THEN 'kit'::text
                    ELSE NULL::text
                END AS type,
            ('0x'::text || lpad(to_hex(b1.whole), 16, '0'::text)) AS whole,
            b1.size
           FROM tufa.kit b1) tufa_6948ed8ab0bc_type_20;


COMMENT ON COLUMN bi.kit.whole IS 'Joins to item.iid.';


CREATE VIEW bi.kit__part AS
 SELECT iid,
    part
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.relation), 16, '0'::text)) AS iid,
            ('0x'::text || lpad(to_hex(b1.player), 16, '0'::text)) AS part
           FROM tufa.kit_part b1) tufa_9a539055d7bd_type_20_25;


COMMENT ON COLUMN bi.kit__part.iid IS 'Joins to kit.iid.';


COMMENT ON COLUMN bi.kit__part.part IS 'Joins to item.iid.';


CREATE TABLE tufa.remark (
    id bigint NOT NULL,
    version bigint,
    about bigint,
    tag text COLLATE pg_catalog."C"
);


COMMENT ON TABLE tufa.remark IS 'Tufa data table remark';


CREATE VIEW bi.remark AS
 SELECT iid,
    type,
    about,
    tag
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 23 THEN 'remark'::text
                    ELSE NULL::text
                END AS type,
            ('0x'::text || lpad(to_hex(b1.about), 16, '0'::text)) AS about,
            b1.tag
           FROM tufa.remark b1) tufa_5f579ce1f9d3_type_23;


COMMENT ON COLUMN bi.remark.about IS 'Joins to kit.iid.';


CREATE TABLE tufa.route (
    id bigint NOT NULL,
    version bigint
);


COMMENT ON TABLE tufa.route IS 'Tufa data table route';


CREATE VIEW bi.route AS
 SELECT iid,
    type
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 22 THEN 'route'::text
                    ELSE NULL::text
                END AS type
           FROM tufa.route b1) tufa_8299d5e6d909_type_22;


CREATE TABLE tufa.route_stop (
    relation bigint NOT NULL,
    "position" bigint NOT NULL,
    player bigint NOT NULL
);

ALTER TABLE ONLY tufa.route_stop REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.route_stop IS 'Tufa data table route_stop';


CREATE VIEW bi.route__stop AS
 SELECT iid,
    "position",
    stop
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.relation), 16, '0'::text)) AS iid,
            b1."position",
            ('0x'::text || lpad(to_hex(b1.player), 16, '0'::text)) AS stop
           FROM tufa.route_stop b1) tufa_4672a04d7739_type_22_27;


COMMENT ON COLUMN bi.route__stop.iid IS 'Joins to route.iid.';


COMMENT ON COLUMN bi.route__stop.stop IS 'Joins to item.iid.';


CREATE TABLE tufa.stock (
    id bigint NOT NULL,
    version bigint,
    item bigint
);


COMMENT ON TABLE tufa.stock IS 'Tufa data table stock';


CREATE TABLE tufa.stock_place (
    relation bigint NOT NULL,
    player integer NOT NULL
);

ALTER TABLE ONLY tufa.stock_place REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.stock_place IS 'Tufa data table stock_place';


CREATE VIEW bi.stock AS
 SELECT iid,
    type,
    place,
    item
   FROM ( SELECT ('0x'::text || lpad(to_hex(b2.c0), 16, '0'::text)) AS iid,
                CASE b2.c1
                    WHEN 31 THEN 'stock'::text
                    ELSE NULL::text
                END AS type,
            ('0x80001e'::text || encode(decode(replace((b2.c2)::text, '\'::text, '\\'::text), 'escape'::text), 'hex'::text)) AS place,
            ('0x'::text || lpad(to_hex(b2.c3), 16, '0'::text)) AS item
           FROM ( SELECT b1.id AS c0,
                    (b1.id / '140737488355328'::bigint) AS c1,
                    ( SELECT b3.player
                           FROM tufa.stock_place b3
                          WHERE ((b3.relation = b1.id) AND (EXISTS ( SELECT 1
                                   FROM public.depot b4
                                  WHERE (b4.id = b3.player))))
                          ORDER BY b3.player
                         LIMIT 1) AS c2,
                    b1.item AS c3
                   FROM tufa.stock b1) b2) tufa_dce6e816455d_type_31
  WHERE tufa.tufa_check_row_security('public.depot'::regclass, false);


COMMENT ON COLUMN bi.stock.place IS 'Joins to depot.iid.';


COMMENT ON COLUMN bi.stock.item IS 'Joins to item.iid.';


CREATE VIEW bi.tool AS
 SELECT iid,
    type,
    code,
    flag,
    size,
    ratio,
    price,
    made,
    seen,
    sent,
    life,
    spot
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 18 THEN 'tool'::text
                    ELSE NULL::text
                END AS type,
            b1.code,
            b1.flag,
            b1.size,
            b1.ratio,
            b1.price,
                CASE
                    WHEN (b1.made < '-2440587'::bigint) THEN '-infinity'::date
                    ELSE ('1970-01-01'::date + (b1.made)::integer)
                END AS made,
                CASE
                    WHEN (b1.seen < '-210866716800000000000'::numeric) THEN '-infinity'::timestamp without time zone
                    ELSE (('1970-01-01'::date + (((div((b1.seen + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint - '14609700000'::bigint))::integer) + ((((mod((b1.seen + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint / 1000))::double precision * '00:00:00.000001'::interval))
                END AS seen,
                CASE
                    WHEN (b1.sent < '19789133283200000000000+0'::text) THEN '-infinity'::timestamp with time zone
                    ELSE timezone('UTC'::text, (('1970-01-01'::date + (((div(((("left"(b1.sent, 23))::numeric(40,0) - '20000000000000000000000'::numeric) + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint - '14609700000'::bigint))::integer) + ((((mod(((("left"(b1.sent, 23))::numeric(40,0) - '20000000000000000000000'::numeric) + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint / 1000))::double precision * '00:00:00.000001'::interval)))
                END AS sent,
            (( SELECT
                        CASE
                            WHEN (b1.life = (0)::numeric) THEN 'PT0S'::text
                            WHEN (b1.life > (0)::numeric) THEN ((((((('P'::text || COALESCE(((NULLIF((tufa_step.tufa_1_1 / 12), 0))::text || 'Y'::text), ''::text)) || COALESCE(((NULLIF(mod(tufa_step.tufa_1_1, (12)::bigint), 0))::text || 'M'::text), ''::text)) || COALESCE(((NULLIF((div(mod(b1.life, '1000000000000000000000000000000'::numeric), '100000000000000000000'::numeric))::bigint, 0))::text || 'D'::text), ''::text)) ||
                            CASE
                                WHEN ((tufa_step.tufa_1_2 + tufa_step.tufa_1_3) > 0) THEN 'T'::text
                                ELSE ''::text
                            END) || COALESCE(((NULLIF((tufa_step.tufa_1_2 / 3600), 0))::text || 'H'::text), ''::text)) || COALESCE(((NULLIF(mod((tufa_step.tufa_1_2 / 60), (60)::bigint), 0))::text || 'M'::text), ''::text)) ||
                            CASE
                                WHEN (tufa_step.tufa_1_3 = 0) THEN COALESCE(((NULLIF(mod(tufa_step.tufa_1_2, (60)::bigint), 0))::text || 'S'::text), ''::text)
                                ELSE ((((mod(tufa_step.tufa_1_2, (60)::bigint))::text || '.'::text) || lpad((tufa_step.tufa_1_3)::text, 9, '0'::text)) || 'S'::text)
                            END)
                            ELSE NULL::text
                        END AS "case"
                   FROM ( SELECT tufa_step_1.tufa_1_1,
                            tufa_step_1.tufa_1_2,
                            (mod(b1.life, (1000000000)::numeric))::bigint AS tufa_1_3
                           FROM ( SELECT tufa_step_2.tufa_1_1,
                                    (div(mod(b1.life, '100000000000000000000'::numeric), (1000000000)::numeric))::bigint AS tufa_1_2
                                   FROM ( SELECT (div(b1.life, '1000000000000000000000000000000'::numeric))::bigint AS tufa_1_1
 OFFSET 0) tufa_step_2
                                 OFFSET 0) tufa_step_1
                         OFFSET 0) tufa_step) COLLATE "C") AS life,
            (
                CASE
                    WHEN (b1.spot IS NOT NULL) THEN json_build_object('x', (((split_part(SUBSTRING(NULLIF(split_part(b1.spot, '|'::text, 2), '-'::text) FROM 2), 'p'::text, 1))::double precision / ('4503599627370496'::bigint)::double precision) * power((2)::double precision, (split_part(SUBSTRING(NULLIF(split_part(b1.spot, '|'::text, 2), '-'::text) FROM 2), 'p'::text, 2))::double precision)), 'y', (((split_part(SUBSTRING(NULLIF(split_part(b1.spot, '|'::text, 3), '-'::text) FROM 2), 'p'::text, 1))::double precision / ('4503599627370496'::bigint)::double precision) * power((2)::double precision, (split_part(SUBSTRING(NULLIF(split_part(b1.spot, '|'::text, 3), '-'::text) FROM 2), 'p'::text, 2))::double precision)), 'note', replace(replace(SUBSTRING(NULLIF(split_part(b1.spot, '|'::text, 1), '-'::text) FROM 2), '%7C'::text, '|'::text), '%25'::text, '%'::text))
                    ELSE NULL::json
                END)::text AS spot
           FROM tufa.item b1
          WHERE ((b1.id >= '2533274790395904'::bigint) AND (b1.id <= '2674012278751231'::bigint))) tufa_a3106acfa898_type_18;


CREATE TABLE tufa.tool_step (
    owner bigint NOT NULL,
    "position" bigint NOT NULL,
    value text NOT NULL COLLATE pg_catalog."C"
);

ALTER TABLE ONLY tufa.tool_step REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.tool_step IS 'Tufa data table tool_step';


CREATE VIEW bi.tool__step AS
 SELECT iid,
    "position",
    step
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.owner), 16, '0'::text)) AS iid,
            b1."position",
            b1.value AS step
           FROM tufa.tool_step b1) tufa_69b7e368b3aa_type_18_4;


COMMENT ON COLUMN bi.tool__step.iid IS 'Joins to tool.iid.';


CREATE VIEW bi.tool__tag AS
 SELECT iid,
    tag
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.owner), 16, '0'::text)) AS iid,
            b1.value AS tag
           FROM tufa.tool_tag b1
          WHERE ((b1.owner >= '2533274790395904'::bigint) AND (b1.owner <= '2674012278751231'::bigint))) tufa_55a8d80190ce_type_18_3;


COMMENT ON COLUMN bi.tool__tag.iid IS 'Joins to tool.iid.';


CREATE TABLE tufa.twin (
    id bigint NOT NULL,
    version bigint,
    side bigint,
    side_2 bigint
);


COMMENT ON TABLE tufa.twin IS 'Tufa data table twin';


CREATE VIEW bi.twin AS
 SELECT iid,
    type
   FROM ( SELECT ('0x'::text || lpad(to_hex(b1.id), 16, '0'::text)) AS iid,
                CASE (b1.id / '140737488355328'::bigint)
                    WHEN 21 THEN 'twin'::text
                    ELSE NULL::text
                END AS type
           FROM tufa.twin b1) tufa_ca5903e6ae53_type_21;


CREATE VIEW bi.twin__side AS
 SELECT iid,
    side
   FROM ( SELECT ('0x'::text || lpad(to_hex(b3.c0), 16, '0'::text)) AS iid,
            ('0x'::text || lpad(to_hex(b3.c1), 16, '0'::text)) AS side
           FROM ( SELECT b3_1.c0,
                    b3_1.c1,
                    b3_1.kept
                   FROM ( SELECT b1.id AS c0,
                            b1.side AS c1,
                            (b1.side IS NOT NULL) AS kept
                           FROM tufa.twin b1
                        UNION ALL
                         SELECT b2.id AS c0,
                            b2.side_2 AS c1,
                            (b2.side_2 IS NOT NULL) AS kept
                           FROM tufa.twin b2) b3_1
                  WHERE b3_1.kept) b3) tufa_116db353e2df_type_21_26;


COMMENT ON COLUMN bi.twin__side.iid IS 'Joins to twin.iid.';


COMMENT ON COLUMN bi.twin__side.side IS 'Joins to item.iid.';


CREATE TABLE tufa.bin_aisle_claims (
    digest_high bigint NOT NULL,
    digest_low bigint NOT NULL,
    holder bigint NOT NULL
);


COMMENT ON TABLE tufa.bin_aisle_claims IS 'Tufa data table bin_aisle_claims';


CREATE TABLE tufa.colour (
    value text NOT NULL COLLATE pg_catalog."C"
);

ALTER TABLE ONLY tufa.colour REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.colour IS 'Tufa data table colour';


CREATE TABLE tufa.depot_changed (
    key integer NOT NULL,
    version bigint
);


COMMENT ON TABLE tufa.depot_changed IS 'Tufa data table depot_changed';


CREATE TABLE tufa.tufa_catalog (
    tufa_entry character varying NOT NULL,
    tufa_content character varying NOT NULL
);


CREATE SEQUENCE tufa.tufa_ids
    START WITH 1
    INCREMENT BY 4096
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


CREATE TABLE tufa.tufa_materialized (
    function text NOT NULL COLLATE pg_catalog."C",
    version bigint,
    suspended boolean NOT NULL
);


COMMENT ON TABLE tufa.tufa_materialized IS 'Tufa data table tufa_materialized';


CREATE TABLE tufa.tufa_overflow (
    holder bigint NOT NULL,
    target bigint NOT NULL,
    player bigint,
    "boolean" boolean,
    "integer" bigint,
    double double precision,
    "decimal" numeric(38,19),
    date bigint,
    datetime numeric(22,0),
    datetime_tz text COLLATE pg_catalog."C",
    duration numeric(38,0),
    string text COLLATE pg_catalog."C",
    struct text COLLATE pg_catalog."C"
);

ALTER TABLE ONLY tufa.tufa_overflow REPLICA IDENTITY FULL;


COMMENT ON TABLE tufa.tufa_overflow IS 'Tufa data table tufa_overflow';


CREATE TABLE tufa.tufa_stamp (
);


INSERT INTO _tufa_users.account VALUES (422212465065985, NULL, 'admin', 'pbkdf2-sha256$10$4a4407b4eef80e3a5abe7dd27f10e0e4$99fd5ab35168828a4beaef1fd327bd4b4ee4b92d76993a43cd7bf2fb6eebedc3');
INSERT INTO _tufa_users.account VALUES (422212465065986, NULL, 'ann', 'pbkdf2-sha256$10$f6306d3554d37848b42415ec4fab5229$dff29ef32984875c93e010ba18e2d5d39b873a5509afecb7f172891e8e395d29');


INSERT INTO _tufa_users.tufa_catalog VALUES ('identity', 's5fe3d064602985c201a2d0205c30');
INSERT INTO _tufa_users.tufa_catalog VALUES ('owns-sql-schema', 'true');
INSERT INTO _tufa_users.tufa_catalog VALUES ('schema', '{"version":1,"nextTypeId":4,"types":[{"id":1,"kind":"ATTRIBUTE","name":"name","valueType":"string"},{"id":2,"kind":"ATTRIBUTE","name":"password-hash","valueType":"string"},{"id":3,"kind":"ENTITY","name":"account","capabilities":[{"kind":"OWNS","target":1,"annotations":[{"kind":"KEY"}]},{"kind":"OWNS","target":2,"annotations":[{"kind":"CARD","min":1,"max":1}]}]}]}');
INSERT INTO _tufa_users.tufa_catalog VALUES ('layout', '@account 1
@tufa_overflow 1
overflow tufa_overflow
overflow#holder tufa_overflow_holder_index
rows.3 account
rows.3#name! account_name_key
rows.3#password_hash account_password_hash_index
rows.3/1.0 name
rows.3/2.0 password_hash
');
INSERT INTO _tufa_users.tufa_catalog VALUES ('format', '2');
INSERT INTO _tufa_users.tufa_catalog VALUES ('stamp', 's4f95d42882bdf8cb01a2d0205c5c');


INSERT INTO public.depot VALUES (1, 'Bergen');
INSERT INTO public.depot VALUES (2, 'Turku');


INSERT INTO tufa.bin_aisle_claims VALUES (9216121098529897876, -248650904915236278, 2674012278751235);


INSERT INTO tufa.colour VALUES ('teal');


INSERT INTO tufa.depot_changed VALUES (1, NULL);


INSERT INTO tufa.depot_tag VALUES (1, 'main');


INSERT INTO tufa.item VALUES (2533274790395905, NULL, 'a', true, -9223372036854775807, 0.1, 12.3400000000000000001, -56270, 1709251199123456789, '20001719813600000000000Europe/Oslo', 14000000000300000014706000000007, '-|:6755399441055744p0|:-5629499534213120p1', NULL, NULL);
INSERT INTO tufa.item VALUES (2533274790395906, NULL, 'Zoë 😀', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO tufa.item VALUES (2674012278751235, NULL, 'c', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, 2);


INSERT INTO tufa.kept_parts VALUES (4097, 2674012278751235, 2533274790395905);
INSERT INTO tufa.kept_parts VALUES (4098, 2533274790395905, 2533274790395906);
INSERT INTO tufa.kept_parts VALUES (4099, 2674012278751235, 2533274790395906);


INSERT INTO tufa.kit VALUES (2814749767106564, NULL, 2674012278751235, 1);
INSERT INTO tufa.kit VALUES (2814749767106565, NULL, 2533274790395905, NULL);


INSERT INTO tufa.kit_part VALUES (2814749767106564, 2533274790395905);
INSERT INTO tufa.kit_part VALUES (2814749767106565, 2533274790395906);


INSERT INTO tufa.remark VALUES (3236962232172552, NULL, 2814749767106564, 'checked');


INSERT INTO tufa.route VALUES (3096224743817223, NULL);


INSERT INTO tufa.route_stop VALUES (3096224743817223, 0, 2674012278751235);
INSERT INTO tufa.route_stop VALUES (3096224743817223, 1, 2533274790395905);
INSERT INTO tufa.route_stop VALUES (3096224743817223, 2, 2674012278751235);


INSERT INTO tufa.stock VALUES (4362862139015177, NULL, 2674012278751235);


INSERT INTO tufa.stock_place VALUES (4362862139015177, 1);


INSERT INTO tufa.tool_step VALUES (2533274790395905, 0, 'lift');
INSERT INTO tufa.tool_step VALUES (2533274790395905, 1, 'turn');
INSERT INTO tufa.tool_step VALUES (2533274790395905, 2, 'lift');


INSERT INTO tufa.tool_tag VALUES (2533274790395905, 'new');
INSERT INTO tufa.tool_tag VALUES (2533274790395905, 'red');


INSERT INTO tufa.tufa_catalog VALUES ('identity', 'sad10ac4e5e5cd05f01a2d02056a1');
INSERT INTO tufa.tufa_catalog VALUES ('owns-sql-schema', 'true');
INSERT INTO tufa.tufa_catalog VALUES ('layout', '@bin_aisle_claims 1
@colour 1
@depot_changed 1
@depot_tag 1
@item 1
@kept_parts 1
@kit 1
@kit_part 1
@remark 1
@route 1
@route_stop 1
@stock 1
@stock_place 1
@tool_step 1
@tool_tag 1
@tufa_materialized 1
@tufa_overflow 1
@twin 1
claims.19.15.16 bin_aisle_claims
claims.19.15.16#holder bin_aisle_claims_holder_index
function.kept_parts kept_parts
function.kept_parts#argument_1,result_1 kept_parts_argument_1_index
function.kept_parts#result_1,argument_1 kept_parts_result_1_index
mapped.30 depot_changed
materialized tufa_materialized
overflow tufa_overflow
overflow#holder tufa_overflow_holder_index
rows.17 item
rows.17#aisle item_aisle_index
rows.17#code! item_code_key
rows.17#life item_life_index
rows.17#made item_made_index
rows.17#price item_price_index
rows.17#ratio item_ratio_index
rows.17#seen item_seen_index
rows.17#sent item_sent_index
rows.17#shelf item_shelf_index
rows.17#size item_size_index
rows.17/10.0 made
rows.17/11.0 seen
rows.17/12.0 sent
rows.17/13.0 life
rows.17/14.0 spot
rows.17/15.0 aisle
rows.17/16.0 shelf
rows.17/2.0 code
rows.17/6.0 flag
rows.17/7.0 size
rows.17/8.0 ratio
rows.17/9.0 price
rows.20 kit
rows.20#size kit_size_index
rows.20#whole,id kit_whole_index
rows.20/24.0 whole
rows.20/7.0 size
rows.21 twin
rows.21#side,side_2,id twin_side_index
rows.21#side_2,side,id twin_side_2_index
rows.21/26.0 side
rows.21/26.1 side_2
rows.22 route
rows.23 remark
rows.23#about,id remark_about_index
rows.23#tag remark_tag_index
rows.23/28.0 about
rows.23/3.0 tag
rows.31 stock
rows.31#item,id stock_item_index
rows.31/33.0 item
side.17.3 tool_tag
side.17.3#owner,value tool_tag_owner_index
side.17.3#value,owner tool_tag_value_index
side.17.4.list tool_step
side.17.4.list#owner,position,value tool_step_owner_index
side.17.4.list#value,owner tool_step_value_index
side.20.25 kit_part
side.20.25#player,relation kit_part_player_index
side.20.25#relation,player kit_part_relation_index
side.22.27.list route_stop
side.22.27.list#player,relation route_stop_player_index
side.22.27.list#relation,position,player route_stop_relation_index
side.30.3 depot_tag
side.30.3#owner,value depot_tag_owner_index
side.30.3#value,owner depot_tag_value_index
side.31.32.to30 stock_place
side.31.32.to30#player,relation stock_place_player_index
side.31.32.to30#relation,player stock_place_relation_index
values.5 colour
values.5#value colour_value_index
');
INSERT INTO tufa.tufa_catalog VALUES ('format', '2');
INSERT INTO tufa.tufa_catalog VALUES ('stamp', 'sbf1a12c4210c894e01a2d0205ba4');
INSERT INTO tufa.tufa_catalog VALUES ('setting:published-schemas', 'bi');
INSERT INTO tufa.tufa_catalog VALUES ('row keys', '30 id INTEGER integer 0 0 true false');
INSERT INTO tufa.tufa_catalog VALUES ('schema', '{"version":1,"nextTypeId":34,"structs":[{"name":"point","fields":[{"name":"x","valueType":"double"},{"name":"y","valueType":"double"},{"name":"note","valueType":"string","optional":true}]}],"types":[{"id":1,"kind":"ATTRIBUTE","name":"label","annotations":[{"kind":"ABSTRACT"}],"valueType":"string"},{"id":2,"kind":"ATTRIBUTE","name":"code","supertype":1},{"id":3,"kind":"ATTRIBUTE","name":"tag","supertype":1,"valueType":"string","valueAnnotations":[{"kind":"REGEX","texts":["^[a-z]+$"]}]},{"id":4,"kind":"ATTRIBUTE","name":"step","valueType":"string"},{"id":5,"kind":"ATTRIBUTE","name":"colour","annotations":[{"kind":"INDEPENDENT"}],"valueType":"string"},{"id":6,"kind":"ATTRIBUTE","name":"flag","valueType":"boolean"},{"id":7,"kind":"ATTRIBUTE","name":"size","valueType":"integer","valueAnnotations":[{"kind":"RANGE","max":["integer","1000"]}]},{"id":8,"kind":"ATTRIBUTE","name":"ratio","valueType":"double"},{"id":9,"kind":"ATTRIBUTE","name":"price","valueType":"decimal"},{"id":10,"kind":"ATTRIBUTE","name":"made","valueType":"date"},{"id":11,"kind":"ATTRIBUTE","name":"seen","valueType":"datetime"},{"id":12,"kind":"ATTRIBUTE","name":"sent","valueType":"datetime-tz"},{"id":13,"kind":"ATTRIBUTE","name":"life","valueType":"duration"},{"id":14,"kind":"ATTRIBUTE","name":"spot","valueType":"point"},{"id":15,"kind":"ATTRIBUTE","name":"aisle","valueType":"integer"},{"id":16,"kind":"ATTRIBUTE","name":"shelf","valueType":"integer"},{"id":17,"kind":"ENTITY","name":"item","annotations":[{"kind":"ABSTRACT"},{"kind":"DOC","texts":["Anything in stock."]}],"capabilities":[{"kind":"OWNS","target":2,"annotations":[{"kind":"KEY"}]},{"kind":"OWNS","target":3,"annotations":[{"kind":"CARD","min":0}]},{"kind":"PLAYS","target":24},{"kind":"PLAYS","target":25},{"kind":"PLAYS","target":26},{"kind":"PLAYS","target":27},{"kind":"PLAYS","target":33}]},{"id":18,"kind":"ENTITY","name":"tool","aliases":["gadget"],"supertype":17,"capabilities":[{"kind":"OWNS","target":6},{"kind":"OWNS","target":7},{"kind":"OWNS","target":8},{"kind":"OWNS","target":9},{"kind":"OWNS","target":10},{"kind":"OWNS","target":11},{"kind":"OWNS","target":12},{"kind":"OWNS","target":13},{"kind":"OWNS","target":14},{"kind":"OWNS","target":4,"ordered":true}]},{"id":19,"kind":"ENTITY","name":"bin","supertype":17,"capabilities":[{"kind":"OWNS","target":15,"annotations":[{"kind":"SUBKEY","texts":["slot"]}]},{"kind":"OWNS","target":16,"annotations":[{"kind":"SUBKEY","texts":["slot"]}]}]},{"id":20,"kind":"RELATION","name":"kit","capabilities":[{"kind":"RELATES","target":24,"annotations":[{"kind":"CARD","min":1,"max":1}]},{"kind":"RELATES","target":25,"annotations":[{"kind":"CARD","min":1}]},{"kind":"OWNS","target":7},{"kind":"PLAYS","target":28}]},{"id":21,"kind":"RELATION","name":"twin","capabilities":[{"kind":"RELATES","target":26,"annotations":[{"kind":"CARD","min":2,"max":2}]}]},{"id":22,"kind":"RELATION","name":"route","capabilities":[{"kind":"RELATES","target":27,"ordered":true}]},{"id":23,"kind":"RELATION","name":"remark","capabilities":[{"kind":"RELATES","target":28},{"kind":"OWNS","target":3}]},{"id":24,"kind":"ROLE","name":"whole","relation":20},{"id":25,"kind":"ROLE","name":"part","relation":20},{"id":26,"kind":"ROLE","name":"side","relation":21},{"id":27,"kind":"ROLE","name":"stop","relation":22},{"id":28,"kind":"ROLE","name":"about","relation":23},{"id":29,"kind":"ATTRIBUTE","name":"town","valueType":"string"},{"id":30,"kind":"ENTITY","name":"depot","annotations":[{"kind":"TABLE","texts":["public.depot"]},{"kind":"WRITABLE"}],"capabilities":[{"kind":"OWNS","target":29,"annotations":[{"kind":"COLUMN","texts":["town"]}]},{"kind":"OWNS","target":3,"annotations":[{"kind":"CARD","min":0}]},{"kind":"PLAYS","target":32}]},{"id":31,"kind":"RELATION","name":"stock","capabilities":[{"kind":"RELATES","target":32},{"kind":"RELATES","target":33}]},{"id":32,"kind":"ROLE","name":"place","relation":31},{"id":33,"kind":"ROLE","name":"item","relation":31}],"functions":[{"name":"kept_parts","source":"fun kept_parts($whole: item) -> { item } @materialized: match let $part in parts($whole); return { $part };","annotations":[{"kind":"MATERIALIZED"}]},{"name":"parts","source":"fun parts($whole: item) -> { item }:\n  match { kit (whole: $whole, part: $part); } or { let $mid in parts($whole); kit (whole: $mid, part: $part); };\n  return { $part };"}]}');


INSERT INTO tufa.tufa_materialized VALUES ('kept_parts', 1, false);


INSERT INTO tufa.twin VALUES (2955487255461894, NULL, 2533274790395905, 2533274790395906);


SELECT pg_catalog.setval('_tufa_users.tufa_ids', 1, true);


SELECT pg_catalog.setval('tufa.tufa_ids', 4097, true);


ALTER TABLE ONLY _tufa_users.account
    ADD CONSTRAINT account_name_key EXCLUDE USING hash (name WITH =) WHERE ((name IS NOT NULL));


ALTER TABLE ONLY _tufa_users.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (id);


ALTER TABLE ONLY _tufa_users.tufa_catalog
    ADD CONSTRAINT tufa_catalog_pkey PRIMARY KEY (tufa_entry);


ALTER TABLE ONLY public.depot
    ADD CONSTRAINT depot_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.bin_aisle_claims
    ADD CONSTRAINT bin_aisle_claims_pkey PRIMARY KEY (digest_high, digest_low);


ALTER TABLE ONLY tufa.depot_changed
    ADD CONSTRAINT depot_changed_pkey PRIMARY KEY (key);


ALTER TABLE ONLY tufa.item
    ADD CONSTRAINT item_code_key EXCLUDE USING hash (code WITH =) WHERE ((code IS NOT NULL));


ALTER TABLE ONLY tufa.item
    ADD CONSTRAINT item_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.kept_parts
    ADD CONSTRAINT kept_parts_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.kit
    ADD CONSTRAINT kit_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.remark
    ADD CONSTRAINT remark_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.route
    ADD CONSTRAINT route_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.stock
    ADD CONSTRAINT stock_pkey PRIMARY KEY (id);


ALTER TABLE ONLY tufa.tufa_catalog
    ADD CONSTRAINT tufa_catalog_pkey PRIMARY KEY (tufa_entry);


ALTER TABLE ONLY tufa.tufa_materialized
    ADD CONSTRAINT tufa_materialized_pkey PRIMARY KEY (function);


ALTER TABLE ONLY tufa.twin
    ADD CONSTRAINT twin_pkey PRIMARY KEY (id);


CREATE INDEX "account_name_key$" ON _tufa_users.account USING btree ("left"(name, 500)) WHERE (name IS NOT NULL);


CREATE INDEX account_password_hash_index ON _tufa_users.account USING btree ("left"(password_hash, 500)) WHERE (password_hash IS NOT NULL);


CREATE INDEX tufa_overflow_holder_index ON _tufa_users.tufa_overflow USING btree (holder);


CREATE INDEX bin_aisle_claims_holder_index ON tufa.bin_aisle_claims USING btree (holder);


CREATE INDEX colour_value_index ON tufa.colour USING btree ("left"(value, 500));


CREATE INDEX depot_tag_owner_index ON tufa.depot_tag USING btree (owner);


CREATE INDEX depot_tag_value_index ON tufa.depot_tag USING btree ("left"(value, 500));


CREATE INDEX item_aisle_index ON tufa.item USING btree (aisle) WHERE (aisle IS NOT NULL);


CREATE INDEX "item_code_key$" ON tufa.item USING btree ("left"(code, 500)) WHERE (code IS NOT NULL);


CREATE INDEX item_life_index ON tufa.item USING btree (life) WHERE (life IS NOT NULL);


CREATE INDEX item_made_index ON tufa.item USING btree (made) WHERE (made IS NOT NULL);


CREATE INDEX item_price_index ON tufa.item USING btree (price) WHERE (price IS NOT NULL);


CREATE INDEX item_ratio_index ON tufa.item USING btree (ratio) WHERE (ratio IS NOT NULL);


CREATE INDEX item_seen_index ON tufa.item USING btree (seen) WHERE (seen IS NOT NULL);


CREATE INDEX item_sent_index ON tufa.item USING btree (sent) WHERE (sent IS NOT NULL);


CREATE INDEX item_shelf_index ON tufa.item USING btree (shelf) WHERE (shelf IS NOT NULL);


CREATE INDEX item_size_index ON tufa.item USING btree (size) WHERE (size IS NOT NULL);


CREATE INDEX kept_parts_argument_1_index ON tufa.kept_parts USING btree (argument_1, result_1);


CREATE INDEX kept_parts_result_1_index ON tufa.kept_parts USING btree (result_1, argument_1);


CREATE INDEX kit_part_player_index ON tufa.kit_part USING btree (player, relation);


CREATE INDEX kit_part_relation_index ON tufa.kit_part USING btree (relation, player);


CREATE INDEX kit_size_index ON tufa.kit USING btree (size) WHERE (size IS NOT NULL);


CREATE INDEX kit_whole_index ON tufa.kit USING btree (whole, id) WHERE (whole IS NOT NULL);


CREATE INDEX remark_about_index ON tufa.remark USING btree (about, id) WHERE (about IS NOT NULL);


CREATE INDEX remark_tag_index ON tufa.remark USING btree ("left"(tag, 500)) WHERE (tag IS NOT NULL);


CREATE INDEX route_stop_player_index ON tufa.route_stop USING btree (player, relation);


CREATE INDEX route_stop_relation_index ON tufa.route_stop USING btree (relation, "position", player);


CREATE INDEX stock_item_index ON tufa.stock USING btree (item, id) WHERE (item IS NOT NULL);


CREATE INDEX stock_place_player_index ON tufa.stock_place USING btree (player, relation);


CREATE INDEX stock_place_relation_index ON tufa.stock_place USING btree (relation, player);


CREATE INDEX tool_step_owner_index ON tufa.tool_step USING btree (owner, "position");


CREATE INDEX tool_step_value_index ON tufa.tool_step USING btree ("left"(value, 500));


CREATE INDEX tool_tag_owner_index ON tufa.tool_tag USING btree (owner);


CREATE INDEX tool_tag_value_index ON tufa.tool_tag USING btree ("left"(value, 500));


CREATE INDEX "tufa_a3af9745322a$032ac6f5b0ca" ON tufa.depot_tag USING btree ((('0x80001e'::text || encode(decode(replace((owner)::text, '\'::text, '\\'::text), 'escape'::text), 'hex'::text))));


CREATE INDEX "tufa_a3af9745322a$0718d7b907db" ON tufa.remark USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$0cf287d43940" ON tufa.kit_part USING btree ((('0x'::text || lpad(to_hex(player), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$0e10761a5343" ON tufa.route USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$14ea5d2720e3" ON tufa.twin USING btree ((('0x'::text || lpad(to_hex(side_2), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$17fc89257ec7" ON tufa.kit USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$1ccda4252071" ON tufa.twin USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$259d9b05aadf" ON tufa.stock USING btree ((('0x'::text || lpad(to_hex(item), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$2ed61badff1e" ON tufa.item USING btree ((
CASE
    WHEN (made < '-2440587'::bigint) THEN '-infinity'::date
    ELSE ('1970-01-01'::date + (made)::integer)
END));


CREATE INDEX "tufa_a3af9745322a$47d0a047043c" ON tufa.remark USING btree ((('0x'::text || lpad(to_hex(about), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$57f53b25334d" ON tufa.item USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$5ec809691db4" ON tufa.tool_step USING btree ((('0x'::text || lpad(to_hex(owner), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$6127b3731202" ON tufa.kit_part USING btree ((('0x'::text || lpad(to_hex(relation), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$8e67cc5cc5a3" ON tufa.item USING btree ((
CASE
    WHEN (sent < '19789133283200000000000+0'::text) THEN '-infinity'::timestamp with time zone
    ELSE timezone('UTC'::text, (('1970-01-01'::date + (((div(((("left"(sent, 23))::numeric(40,0) - '20000000000000000000000'::numeric) + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint - '14609700000'::bigint))::integer) + ((((mod(((("left"(sent, 23))::numeric(40,0) - '20000000000000000000000'::numeric) + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint / 1000))::double precision * '00:00:00.000001'::interval)))
END));


CREATE INDEX "tufa_a3af9745322a$a56dbcddcfad" ON tufa.kit USING btree ((('0x'::text || lpad(to_hex(whole), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$a5eaf4877523" ON tufa.item USING btree ((
CASE
    WHEN (seen < '-210866716800000000000'::numeric) THEN '-infinity'::timestamp without time zone
    ELSE (('1970-01-01'::date + (((div((seen + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint - '14609700000'::bigint))::integer) + ((((mod((seen + '1262278080000000000000000'::numeric), ('86400000000000'::bigint)::numeric))::bigint / 1000))::double precision * '00:00:00.000001'::interval))
END));


CREATE INDEX "tufa_a3af9745322a$c3214a5e8589" ON tufa.stock USING btree ((('0x'::text || lpad(to_hex(id), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$cfa9d55a28ec" ON tufa.route_stop USING btree ((('0x'::text || lpad(to_hex(player), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$d6bec1923e68" ON tufa.tool_tag USING btree ((('0x'::text || lpad(to_hex(owner), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$df086dd32a73" ON tufa.route_stop USING btree ((('0x'::text || lpad(to_hex(relation), 16, '0'::text))));


CREATE INDEX "tufa_a3af9745322a$e000d6f1e82c" ON tufa.twin USING btree ((('0x'::text || lpad(to_hex(side), 16, '0'::text))));


CREATE INDEX tufa_overflow_holder_index ON tufa.tufa_overflow USING btree (holder);


CREATE INDEX twin_side_2_index ON tufa.twin USING btree (side_2, side, id) WHERE (side_2 IS NOT NULL);


CREATE INDEX twin_side_index ON tufa.twin USING btree (side, side_2, id) WHERE (side IS NOT NULL);


CREATE STATISTICS _tufa_users."account_name_key$" ON "left"(name, 500) FROM _tufa_users.account;


CREATE STATISTICS _tufa_users.account_password_hash_index ON "left"(password_hash, 500) FROM _tufa_users.account;


CREATE STATISTICS tufa.colour_value_index ON "left"(value, 500) FROM tufa.colour;


CREATE STATISTICS tufa.depot_tag_value_index ON "left"(value, 500) FROM tufa.depot_tag;


CREATE STATISTICS tufa."item_code_key$" ON "left"(code, 500) FROM tufa.item;


CREATE STATISTICS tufa.remark_tag_index ON "left"(tag, 500) FROM tufa.remark;


CREATE STATISTICS tufa.tool_step_value_index ON "left"(value, 500) FROM tufa.tool_step;


CREATE STATISTICS tufa.tool_tag_value_index ON "left"(value, 500) FROM tufa.tool_tag;


