-- The wholesaler as one would lay it out by hand. indexes.sql completes it after the load.
CREATE TABLE customer (
  id BIGINT PRIMARY KEY, code VARCHAR NOT NULL, name VARCHAR NOT NULL, city VARCHAR NOT NULL, postcode VARCHAR NOT NULL);
CREATE TABLE supplier (id BIGINT PRIMARY KEY, code VARCHAR NOT NULL, name VARCHAR NOT NULL, city VARCHAR NOT NULL);
CREATE TABLE agent (id BIGINT PRIMARY KEY, name VARCHAR NOT NULL, zone VARCHAR NOT NULL);
CREATE TABLE category (id BIGINT PRIMARY KEY, title VARCHAR NOT NULL, parent_id BIGINT);
CREATE TABLE product (
  id BIGINT PRIMARY KEY, sku VARCHAR NOT NULL, name VARCHAR NOT NULL, price NUMERIC(10, 2) NOT NULL,
  weight DOUBLE PRECISION NOT NULL, stock INTEGER NOT NULL, category_id BIGINT NOT NULL);
CREATE TABLE product_tag (product_id BIGINT NOT NULL, tag VARCHAR NOT NULL);
CREATE TABLE orders (
  id BIGINT PRIMARY KEY, reference VARCHAR NOT NULL, customer_id BIGINT NOT NULL, placed DATE NOT NULL, shipped DATE,
  status VARCHAR NOT NULL, freight INTEGER NOT NULL, surcharge INTEGER);
CREATE TABLE order_line (
  order_id BIGINT NOT NULL, product_id BIGINT NOT NULL, quantity INTEGER NOT NULL, amount NUMERIC(12, 2) NOT NULL);
CREATE TABLE supply (supplier_id BIGINT NOT NULL, product_id BIGINT NOT NULL, cost NUMERIC(10, 2) NOT NULL);
CREATE TABLE composition (assembly_id BIGINT NOT NULL, part_id BIGINT NOT NULL, quantity INTEGER NOT NULL);
CREATE TABLE substitution (original_id BIGINT NOT NULL, substitute_id BIGINT NOT NULL);
CREATE TABLE customer_visit (id BIGINT PRIMARY KEY, customer_id BIGINT NOT NULL, agent_id BIGINT NOT NULL, held DATE NOT NULL);
CREATE TABLE supplier_visit (id BIGINT PRIMARY KEY, supplier_id BIGINT NOT NULL, agent_id BIGINT NOT NULL, held DATE NOT NULL);
CREATE TABLE reminder (order_id BIGINT NOT NULL, customer_id BIGINT NOT NULL, sent DATE NOT NULL);
