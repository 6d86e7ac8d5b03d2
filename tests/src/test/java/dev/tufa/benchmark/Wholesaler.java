package dev.tufa.benchmark;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/**
 * A seeded wholesaler. Scale 1 is 100,000 customers, 50,000 products, 250,000 orders and about 750,000 order lines. A
 * few customers, products and suppliers have much of the trade. Categories form a tree, the bill of materials has five
 * levels, and products that can replace each other are neighbours, which makes cycles.
 */
final class Wholesaler implements Dataset {
    private static final int SEED = 2;
    private static final int CITIES = 100;
    private static final int TAGS = 40;
    private static final int LEVELS = 5;
    private static final int SUBCATEGORIES = 4;
    private static final int NEIGHBOURHOOD = 12;
    private static final int YEAR = 365;
    private static final List<String> SYLLABLES =
            List.of("ka", "lo", "ra", "vi", "me", "tu", "so", "ne", "di", "ba", "fe", "go", "hu", "pi", "ze", "wa");

    private final int customers;
    private final int products;
    private final int orders;
    private final int suppliers;
    private final int agents;
    private final int categories;
    private final Skew random = new Skew(SEED);
    private final List<BigDecimal> prices = new ArrayList<>();
    private final List<List<Long>> parts = new ArrayList<>();

    Wholesaler(double scale) {
        customers = (int) Math.round(100_000 * scale);
        products = customers / 2;
        orders = customers * 5 / 2;
        suppliers = customers / 50;
        agents = customers / 50;
        categories = products / 25;
    }

    @Override
    public Object draw(String name, int number) {
        SplittableRandom drawn = new SplittableRandom(number);
        return switch (name) {
            case "account" -> customerCode(drawn.nextInt(customers));
            case "vendor" -> supplierCode(drawn.nextInt(suppliers));
            case "seat" -> drawn.nextLong(agents);
            case "ticket" -> drawn.nextLong(orders);
            case "after" -> reference(drawn.nextInt(orders));
            case "article" -> sku(drawn.nextInt(products));
            case "machine" -> sku(drawn.nextLong(products / LEVELS) * LEVELS);
            case "screw" -> sku(drawn.nextLong(products / LEVELS) * LEVELS + LEVELS - 1);
            case "department" -> title(drawn.nextInt(categories / SUBCATEGORIES));
            case "town" -> city(drawn.nextInt(CITIES));
            case "since" -> Dataset.monthStart(drawn);
            case "until" -> Dataset.monthStart(drawn).plusDays(MONTH);
            case "opening" -> FIRST_DAY.plusDays((long) YEAR * number);
            case "closing" -> FIRST_DAY.plusDays(YEAR * (number + 1L));
            default -> throw new IllegalArgumentException("No values are known for the parameter '" + name + "'.");
        };
    }

    @Override
    public void generate(BiConsumer<String, Call> sink) {
        generateParties(sink);
        generateVisits(sink, "customer-visit", customers / 2, customers, Wholesaler::customerCode);
        generateVisits(sink, "supplier-visit", suppliers * 5, suppliers, Wholesaler::supplierCode);
        generateCatalogue(sink);
        generateProductLinks(sink);
        generateOrders(sink);
        generateLines(sink);
    }

    private void generateParties(BiConsumer<String, Call> sink) {
        for (long id = 0; id < customers; id++) {
            String postcode = zone(random.nextInt(agents)) + "-" + random.nextInt(1_000);
            sink.accept("customer", party(id, customerCode(id), "Stores").with("postcode", postcode));
        }
        for (long id = 0; id < suppliers; id++) {
            sink.accept("supplier", party(id, supplierCode(id), "Works"));
        }
        for (long id = 0; id < agents; id++) {
            sink.accept("agent", row(id).with("name", name(id)).with("zone", zone(id)));
        }
    }

    private void generateVisits(
            BiConsumer<String, Call> sink, String kind, int visits, int hosts, LongFunction<String> code) {
        for (long id = 0; id < visits; id++) {
            long host = random.popular(hosts, 1.5);
            sink.accept(
                    kind,
                    row(id).with("hostId", host)
                            .with("code", code.apply(host))
                            .with("desk", random.nextLong(agents))
                            .with("held", FIRST_DAY.plusDays(random.nextInt(DAYS))));
        }
    }

    private void generateCatalogue(BiConsumer<String, Call> sink) {
        for (long id = 0; id < categories; id++) {
            sink.accept("category", row(id).with("title", title(id)).with("parentId", id == 0 ? null : parent(id)));
        }
        for (long id = 1; id < categories; id++) {
            sink.accept("nesting", row(id).with("title", title(id)).with("parent", title(parent(id))));
        }
        for (long id = 0; id < products; id++) {
            long category = random.popular(categories, 1.5);
            BigDecimal price = BigDecimal.valueOf(random.nextInt(100, 50_000), 2);
            prices.add(price);
            sink.accept(
                    "product",
                    product(id)
                            .with("name", name(id))
                            .with("price", price)
                            .with("weight", random.nextDouble(50))
                            .with("stock", random.nextLong(500))
                            .with("categoryId", category)
                            .with("category", title(category)));
        }
        for (long id = 0; id < products; id++) {
            for (long tag : Skew.distinct(random.nextInt(5), -1, () -> random.popular(TAGS, 2))) {
                sink.accept("tag", product(id).with("tag", "tag-" + tag));
            }
        }
    }

    private void generateProductLinks(BiConsumer<String, Call> sink) {
        for (long id = 0; id < products; id++) {
            for (long supplier : Skew.distinct(random.pareto(5), -1, () -> random.popular(suppliers, 2))) {
                sink.accept(
                        "supply",
                        product(id)
                                .with("supplierId", supplier)
                                .with("code", supplierCode(supplier))
                                .with("cost", BigDecimal.valueOf(random.nextInt(50, 40_000), 2)));
            }
        }
        for (long id = 0; id < products; id++) {
            long level = id % LEVELS + 1;
            int count = level == LEVELS ? 0 : random.nextInt(1, 5);
            List<Long> own = List.copyOf(Skew.distinct(
                    count, -1, () -> random.popular(products / LEVELS, 1.5) * LEVELS + level));
            parts.add(own);
            for (long part : own) {
                sink.accept("composition", pair(id, part).with("quantity", random.nextLong(1, 9)));
            }
        }
        for (long id = 0; id < products; id++) {
            long original = id;
            LongSupplier neighbour =
                    () -> Math.floorMod(original + random.nextInt(-NEIGHBOURHOOD, NEIGHBOURHOOD + 1), products);
            for (long substitute : Skew.distinct(random.pareto(3.5), original, neighbour)) {
                sink.accept("substitution", pair(original, substitute));
            }
        }
    }

    private void generateOrders(BiConsumer<String, Call> sink) {
        for (long id = 0; id < orders; id++) {
            long customer = random.popular(customers, 2);
            LocalDate placed = FIRST_DAY.plusDays(id * DAYS / orders);
            boolean open = random.nextInt(20) == 0;
            sink.accept(
                    "order",
                    row(id).with("reference", reference(id))
                            .with("customerId", customer)
                            .with("code", customerCode(customer))
                            .with("placed", placed)
                            .with("shipped", open ? null : placed.plusDays(random.nextInt(10)))
                            .with("status", open ? "open" : "shipped")
                            .with("freight", random.nextLong(100_000)));
        }
    }

    private void generateLines(BiConsumer<String, Call> sink) {
        for (long order = 0; order < orders; order++) {
            Set<Long> items = Skew.distinct(random.pareto(3.4), -1, () -> random.popular(products, 2));
            // One order in five has a spare part for its first item.
            if (random.nextInt(5) == 0) {
                parts.get(Math.toIntExact(items.iterator().next())).stream()
                        .findFirst()
                        .ifPresent(items::add);
            }
            for (long item : items) {
                long quantity = random.nextLong(1, 12);
                BigDecimal amount = prices.get((int) item).multiply(BigDecimal.valueOf(quantity));
                sink.accept(
                        "line",
                        product(item)
                                .with("order", order)
                                .with("quantity", quantity)
                                .with("amount", amount));
            }
        }
    }

    private Call party(long id, String code, String trade) {
        return row(id).with("code", code)
                .with("name", name(id) + " " + trade)
                .with("city", city(random.popular(CITIES, 1.5)));
    }

    private static Call row(long id) {
        return Call.empty().with("id", id);
    }

    private static Call product(long id) {
        return row(id).with("sku", sku(id));
    }

    private static Call pair(long id, long other) {
        return product(id).with("otherId", other).with("other", sku(other));
    }

    private static long parent(long category) {
        return (category - 1) / SUBCATEGORIES;
    }

    /** A different number for each, in another order, so that no string is sorted as its row is stored. */
    private static long scramble(long id) {
        return id * 2_654_435_761L % (1 << 24);
    }

    private static String name(long id) {
        StringBuilder name = new StringBuilder();
        for (int shift = 20; shift >= 0; shift -= 4) {
            name.append(SYLLABLES.get((int) (scramble(id) >> shift) % SYLLABLES.size()));
        }
        name.setCharAt(0, Character.toUpperCase(name.charAt(0)));
        return name.toString();
    }

    private static String customerCode(long id) {
        return "C" + scramble(id);
    }

    private static String supplierCode(long id) {
        return "S" + scramble(id);
    }

    private static String sku(long id) {
        return "SKU-" + scramble(id);
    }

    private static String reference(long id) {
        return "PO-" + scramble(id);
    }

    private static String title(long id) {
        return "Category " + id;
    }

    private static String city(long id) {
        return "City " + id;
    }

    private static String zone(long id) {
        return Long.toString(1_000 + id);
    }
}
