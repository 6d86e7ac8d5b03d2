CREATE SCHEMA tufa;
CREATE SEQUENCE tufa.tufa_ids INCREMENT BY 4096 START 4097;
CREATE TABLE tufa.bin_aisle_claims (digest_high bigint NOT NULL, digest_low bigint NOT NULL, holder bigint NOT NULL);
CREATE TABLE tufa.colour (value text COLLATE "C" NOT NULL);
CREATE TABLE tufa.item (id bigint NOT NULL, version bigint, code text COLLATE "C", flag boolean, size bigint, ratio double precision, price numeric(38,19), made bigint, seen numeric(22,0), sent text COLLATE "C", life numeric(38,0), spot text COLLATE "C", aisle bigint, shelf bigint);
CREATE TABLE tufa.kit (id bigint NOT NULL, version bigint, whole bigint, size bigint);
CREATE TABLE tufa.kit_part (relation bigint NOT NULL, player bigint NOT NULL);
CREATE TABLE tufa.remark (id bigint NOT NULL, version bigint, about bigint, tag text COLLATE "C");
CREATE TABLE tufa.route (id bigint NOT NULL, version bigint);
CREATE TABLE tufa.route_stop (relation bigint NOT NULL, "position" bigint NOT NULL, player bigint NOT NULL);
CREATE TABLE tufa.tool_step (owner bigint NOT NULL, "position" bigint NOT NULL, value text COLLATE "C" NOT NULL);
CREATE TABLE tufa.tool_tag (owner bigint NOT NULL, value text COLLATE "C" NOT NULL);
CREATE TABLE tufa.tufa_catalog (tufa_entry character varying COLLATE "default" NOT NULL, tufa_content character varying COLLATE "default" NOT NULL);
CREATE TABLE tufa.tufa_overflow (holder bigint NOT NULL, target bigint NOT NULL, player bigint, "boolean" boolean, "integer" bigint, double double precision, "decimal" numeric(38,19), date bigint, datetime numeric(22,0), datetime_tz text COLLATE "C", duration numeric(38,0), string text COLLATE "C", struct text COLLATE "C");
CREATE TABLE tufa.tufa_stamp_9882d8943570e5fd01a2985945ff ();
CREATE TABLE tufa.twin (id bigint NOT NULL, version bigint, side bigint, side_2 bigint);
COMMENT ON TABLE tufa.bin_aisle_claims IS 'Tufa data table bin_aisle_claims';
COMMENT ON TABLE tufa.colour IS 'Tufa data table colour';
COMMENT ON TABLE tufa.item IS 'Tufa data table item';
COMMENT ON TABLE tufa.kit IS 'Tufa data table kit';
COMMENT ON TABLE tufa.kit_part IS 'Tufa data table kit_part';
COMMENT ON TABLE tufa.remark IS 'Tufa data table remark';
COMMENT ON TABLE tufa.route IS 'Tufa data table route';
COMMENT ON TABLE tufa.route_stop IS 'Tufa data table route_stop';
COMMENT ON TABLE tufa.tool_step IS 'Tufa data table tool_step';
COMMENT ON TABLE tufa.tool_tag IS 'Tufa data table tool_tag';
COMMENT ON TABLE tufa.tufa_catalog IS NULL;
COMMENT ON TABLE tufa.tufa_overflow IS 'Tufa data table tufa_overflow';
COMMENT ON TABLE tufa.tufa_stamp_9882d8943570e5fd01a2985945ff IS NULL;
COMMENT ON TABLE tufa.twin IS 'Tufa data table twin';
ALTER TABLE tufa.bin_aisle_claims ADD CONSTRAINT bin_aisle_claims_pkey PRIMARY KEY (digest_high, digest_low);
ALTER TABLE tufa.item ADD CONSTRAINT item_code_key EXCLUDE USING hash (code WITH =) WHERE ((code IS NOT NULL));
ALTER TABLE tufa.item ADD CONSTRAINT item_pkey PRIMARY KEY (id);
ALTER TABLE tufa.kit ADD CONSTRAINT kit_pkey PRIMARY KEY (id);
ALTER TABLE tufa.remark ADD CONSTRAINT remark_pkey PRIMARY KEY (id);
ALTER TABLE tufa.route ADD CONSTRAINT route_pkey PRIMARY KEY (id);
ALTER TABLE tufa.tufa_catalog ADD CONSTRAINT tufa_catalog_pkey PRIMARY KEY (tufa_entry);
ALTER TABLE tufa.twin ADD CONSTRAINT twin_pkey PRIMARY KEY (id);
CREATE INDEX bin_aisle_claims_holder_index ON tufa.bin_aisle_claims USING btree (holder);
CREATE INDEX colour_value_index ON tufa.colour USING spgist (value);
CREATE INDEX item_aisle_index ON tufa.item USING btree (aisle) WHERE (aisle IS NOT NULL);
CREATE INDEX item_life_index ON tufa.item USING btree (life) WHERE (life IS NOT NULL);
CREATE INDEX item_made_index ON tufa.item USING btree (made) WHERE (made IS NOT NULL);
CREATE INDEX item_price_index ON tufa.item USING btree (price) WHERE (price IS NOT NULL);
CREATE INDEX item_ratio_index ON tufa.item USING btree (ratio) WHERE (ratio IS NOT NULL);
CREATE INDEX item_seen_index ON tufa.item USING btree (seen) WHERE (seen IS NOT NULL);
CREATE INDEX item_sent_index ON tufa.item USING btree (sent) WHERE (sent IS NOT NULL);
CREATE INDEX item_shelf_index ON tufa.item USING btree (shelf) WHERE (shelf IS NOT NULL);
CREATE INDEX item_size_index ON tufa.item USING btree (size) WHERE (size IS NOT NULL);
CREATE INDEX kit_part_player_index ON tufa.kit_part USING btree (player, relation);
CREATE INDEX kit_part_relation_index ON tufa.kit_part USING btree (relation, player);
CREATE INDEX kit_size_index ON tufa.kit USING btree (size) WHERE (size IS NOT NULL);
CREATE INDEX kit_whole_index ON tufa.kit USING btree (whole, id) WHERE (whole IS NOT NULL);
CREATE INDEX remark_about_index ON tufa.remark USING btree (about, id) WHERE (about IS NOT NULL);
CREATE INDEX remark_tag_index ON tufa.remark USING spgist (tag) WHERE (tag IS NOT NULL);
CREATE INDEX route_stop_player_index ON tufa.route_stop USING btree (player, relation);
CREATE INDEX route_stop_relation_index ON tufa.route_stop USING btree (relation, "position", player);
CREATE INDEX tool_step_owner_index ON tufa.tool_step USING btree (owner, "position");
CREATE INDEX tool_step_value_index ON tufa.tool_step USING spgist (value);
CREATE INDEX tool_tag_owner_index ON tufa.tool_tag USING btree (owner);
CREATE INDEX tool_tag_value_index ON tufa.tool_tag USING spgist (value);
CREATE INDEX tufa_overflow_holder_index ON tufa.tufa_overflow USING btree (holder);
CREATE INDEX twin_side_2_index ON tufa.twin USING btree (side_2, side, id) WHERE (side_2 IS NOT NULL);
CREATE INDEX twin_side_index ON tufa.twin USING btree (side, side_2, id) WHERE (side IS NOT NULL);
INSERT INTO tufa."bin_aisle_claims" SELECT ('(9216121098529897876,-248650904915236278,2674012278751235)'::tufa."bin_aisle_claims").*;
INSERT INTO tufa."colour" SELECT ('(teal)'::tufa."colour").*;
INSERT INTO tufa."item" SELECT ('(2533274790395905,,a,t,-9223372036854775807,0.1,12.3400000000000000001,-56270,1709251199123456789,20001719813600000000000Europe/Oslo,14000000000300000014706000000007,-|:6755399441055744p0|:-5629499534213120p1,,)'::tufa."item").*;
INSERT INTO tufa."item" SELECT ('(2533274790395906,,"Zoë 😀",,,,,,,,,,,)'::tufa."item").*;
INSERT INTO tufa."item" SELECT ('(2674012278751235,,c,,,,,,,,,,1,2)'::tufa."item").*;
INSERT INTO tufa."kit" SELECT ('(2814749767106564,,2674012278751235,1)'::tufa."kit").*;
INSERT INTO tufa."kit" SELECT ('(2814749767106565,,2533274790395905,)'::tufa."kit").*;
INSERT INTO tufa."kit_part" SELECT ('(2814749767106564,2533274790395905)'::tufa."kit_part").*;
INSERT INTO tufa."kit_part" SELECT ('(2814749767106565,2533274790395906)'::tufa."kit_part").*;
INSERT INTO tufa."remark" SELECT ('(3236962232172552,,2814749767106564,checked)'::tufa."remark").*;
INSERT INTO tufa."route" SELECT ('(3096224743817223,)'::tufa."route").*;
INSERT INTO tufa."route_stop" SELECT ('(3096224743817223,0,2674012278751235)'::tufa."route_stop").*;
INSERT INTO tufa."route_stop" SELECT ('(3096224743817223,1,2533274790395905)'::tufa."route_stop").*;
INSERT INTO tufa."route_stop" SELECT ('(3096224743817223,2,2674012278751235)'::tufa."route_stop").*;
INSERT INTO tufa."tool_step" SELECT ('(2533274790395905,0,lift)'::tufa."tool_step").*;
INSERT INTO tufa."tool_step" SELECT ('(2533274790395905,1,turn)'::tufa."tool_step").*;
INSERT INTO tufa."tool_step" SELECT ('(2533274790395905,2,lift)'::tufa."tool_step").*;
INSERT INTO tufa."tool_tag" SELECT ('(2533274790395905,new)'::tufa."tool_tag").*;
INSERT INTO tufa."tool_tag" SELECT ('(2533274790395905,red)'::tufa."tool_tag").*;
INSERT INTO tufa."tufa_catalog" SELECT ('(format,1)'::tufa."tufa_catalog").*;
INSERT INTO tufa."tufa_catalog" SELECT ('(identity,1d7468a796afb78901a2985945b5)'::tufa."tufa_catalog").*;
INSERT INTO tufa."tufa_catalog" SELECT ('(owns-sql-schema,true)'::tufa."tufa_catalog").*;
INSERT INTO tufa."tufa_catalog" SELECT (E'(schema,"{""version"":1,""nextTypeId"":29,""structs"":[{""name"":""point"",""fields"":[{""name"":""x"",""valueType"":""double""},{""name"":""y"",""valueType"":""double""},{""name"":""note"",""valueType"":""string"",""optional"":true}]}],""types"":[{""id"":1,""kind"":""ATTRIBUTE"",""name"":""label"",""annotations"":[{""kind"":""ABSTRACT""}],""valueType"":""string""},{""id"":2,""kind"":""ATTRIBUTE"",""name"":""code"",""supertype"":1},{""id"":3,""kind"":""ATTRIBUTE"",""name"":""tag"",""supertype"":1,""valueType"":""string"",""valueAnnotations"":[{""kind"":""REGEX"",""texts"":[""^[a-z]+$""]}]},{""id"":4,""kind"":""ATTRIBUTE"",""name"":""step"",""valueType"":""string""},{""id"":5,""kind"":""ATTRIBUTE"",""name"":""colour"",""annotations"":[{""kind"":""INDEPENDENT""}],""valueType"":""string""},{""id"":6,""kind"":""ATTRIBUTE"",""name"":""flag"",""valueType"":""boolean""},{""id"":7,""kind"":""ATTRIBUTE"",""name"":""size"",""valueType"":""integer"",""valueAnnotations"":[{""kind"":""RANGE"",""max"":[""integer"",""1000""]}]},{""id"":8,""kind"":""ATTRIBUTE"",""name"":""ratio"",""valueType"":""double""},{""id"":9,""kind"":""ATTRIBUTE"",""name"":""price"",""valueType"":""decimal""},{""id"":10,""kind"":""ATTRIBUTE"",""name"":""made"",""valueType"":""date""},{""id"":11,""kind"":""ATTRIBUTE"",""name"":""seen"",""valueType"":""datetime""},{""id"":12,""kind"":""ATTRIBUTE"",""name"":""sent"",""valueType"":""datetime-tz""},{""id"":13,""kind"":""ATTRIBUTE"",""name"":""life"",""valueType"":""duration""},{""id"":14,""kind"":""ATTRIBUTE"",""name"":""spot"",""valueType"":""point""},{""id"":15,""kind"":""ATTRIBUTE"",""name"":""aisle"",""valueType"":""integer""},{""id"":16,""kind"":""ATTRIBUTE"",""name"":""shelf"",""valueType"":""integer""},{""id"":17,""kind"":""ENTITY"",""name"":""item"",""annotations"":[{""kind"":""ABSTRACT""},{""kind"":""DOC"",""texts"":[""Anything in stock.""]}],""capabilities"":[{""kind"":""OWNS"",""target"":2,""annotations"":[{""kind"":""KEY""}]},{""kind"":""OWNS"",""target"":3,""annotations"":[{""kind"":""CARD"",""min"":0}]},{""kind"":""PLAYS"",""target"":24},{""kind"":""PLAYS"",""target"":25},{""kind"":""PLAYS"",""target"":26},{""kind"":""PLAYS"",""target"":27}]},{""id"":18,""kind"":""ENTITY"",""name"":""tool"",""aliases"":[""gadget""],""supertype"":17,""capabilities"":[{""kind"":""OWNS"",""target"":6},{""kind"":""OWNS"",""target"":7},{""kind"":""OWNS"",""target"":8},{""kind"":""OWNS"",""target"":9},{""kind"":""OWNS"",""target"":10},{""kind"":""OWNS"",""target"":11},{""kind"":""OWNS"",""target"":12},{""kind"":""OWNS"",""target"":13},{""kind"":""OWNS"",""target"":14},{""kind"":""OWNS"",""target"":4,""ordered"":true}]},{""id"":19,""kind"":""ENTITY"",""name"":""bin"",""supertype"":17,""capabilities"":[{""kind"":""OWNS"",""target"":15,""annotations"":[{""kind"":""SUBKEY"",""texts"":[""slot""]}]},{""kind"":""OWNS"",""target"":16,""annotations"":[{""kind"":""SUBKEY"",""texts"":[""slot""]}]}]},{""id"":20,""kind"":""RELATION"",""name"":""kit"",""capabilities"":[{""kind"":""RELATES"",""target"":24,""annotations"":[{""kind"":""CARD"",""min"":1,""max"":1}]},{""kind"":""RELATES"",""target"":25,""annotations"":[{""kind"":""CARD"",""min"":1}]},{""kind"":""OWNS"",""target"":7},{""kind"":""PLAYS"",""target"":28}]},{""id"":21,""kind"":""RELATION"",""name"":""twin"",""capabilities"":[{""kind"":""RELATES"",""target"":26,""annotations"":[{""kind"":""CARD"",""min"":2,""max"":2}]}]},{""id"":22,""kind"":""RELATION"",""name"":""route"",""capabilities"":[{""kind"":""RELATES"",""target"":27,""ordered"":true}]},{""id"":23,""kind"":""RELATION"",""name"":""remark"",""capabilities"":[{""kind"":""RELATES"",""target"":28},{""kind"":""OWNS"",""target"":3}]},{""id"":24,""kind"":""ROLE"",""name"":""whole"",""relation"":20},{""id"":25,""kind"":""ROLE"",""name"":""part"",""relation"":20},{""id"":26,""kind"":""ROLE"",""name"":""side"",""relation"":21},{""id"":27,""kind"":""ROLE"",""name"":""stop"",""relation"":22},{""id"":28,""kind"":""ROLE"",""name"":""about"",""relation"":23}],""functions"":[{""name"":""parts"",""source"":""fun parts($whole: item) -> { item }:\\\\n  match { kit (whole: $whole, part: $part); } or { let $mid in parts($whole); kit (whole: $mid, part: $part); };\\\\n  return { $part };""}]}")'::tufa."tufa_catalog").*;
INSERT INTO tufa."tufa_catalog" SELECT ('(layout,"@bin_aisle_claims 1
@colour 1
@item 1
@kit 1
@kit_part 1
@remark 1
@route 1
@route_stop 1
@tool_step 1
@tool_tag 1
@tufa_overflow 1
@twin 1
claims.19.15.16 bin_aisle_claims
claims.19.15.16#holder bin_aisle_claims_holder_index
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
values.5 colour
values.5#value colour_value_index
")'::tufa."tufa_catalog").*;
INSERT INTO tufa."tufa_catalog" SELECT ('(stamp,9882d8943570e5fd01a2985945ff)'::tufa."tufa_catalog").*;
INSERT INTO tufa."twin" SELECT ('(2955487255461894,,2533274790395905,2533274790395906)'::tufa."twin").*;
