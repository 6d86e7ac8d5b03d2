CREATE TABLE shelf (hall varchar(20), place smallint, code char(6), width real, PRIMARY KEY (hall, place));
CREATE TABLE crate (id uuid PRIMARY KEY, hall varchar(20), place smallint, weight numeric(6, 2), packed date);
CREATE TABLE crate_tag (crate uuid, tag varchar(20));
CREATE TABLE shift (starts timestamp, day_rate numeric(5, 2), opens date, PRIMARY KEY (starts, day_rate, opens));
INSERT INTO shelf VALUES ('Süd', 1, 'A', 0.5), ('Süd', 2, NULL, NULL), ('o''clock', -3, 'B', 1.1);
INSERT INTO crate VALUES
  ('00000000-0000-0000-0000-00000000000a', 'Süd', 1, 12.5, DATE '2024-02-29'),
  ('00000000-0000-0000-0000-00000000000b', 'gone', 9, 3, NULL),
  ('00000000-0000-0000-0000-00000000000c', NULL, NULL, NULL, NULL);
INSERT INTO crate_tag VALUES
  ('00000000-0000-0000-0000-00000000000a', 'glass'), ('00000000-0000-0000-0000-00000000000a', 'glass'),
  ('00000000-0000-0000-0000-00000000000b', NULL), ('00000000-0000-0000-0000-00000000000f', 'lost');
INSERT INTO shift VALUES (TIMESTAMP '2024-01-01 06:00:00', 10.5, DATE '2024-01-01');
