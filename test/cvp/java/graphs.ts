// Java that builds, changes and describes random graphs of objects. The same seed gives the same graph on every JVM.

export const GRAPH_CLASSES = [
  // The fields that its hash and order need come last, so a cycle meets it before they are read.
  `public class Node implements Comparable<Node> {
    Object left, right;
    final Set<Node> tags = new HashSet<>();
    final String name;
    Node(String name) { this.name = name; }
    public int hashCode() { return name.hashCode() + tags.size(); }
    public boolean equals(Object other) { return other instanceof Node && ((Node) other).name.equals(name); }
    public int compareTo(Node other) { return name.compareTo(other.name); }
    public String toString() { return name; }
  }`,
  `public class Status {
    static final Status OPEN = new Status("open");
    static final Object NOTHING = new Object() {};
    private String word;
    private Status(String word) { this.word = word; }
  }`,
  `public class Shouting extends HashMap<Object, Object> {
    int puts;
    public Object put(Object key, Object value) { puts++; return super.put(key + "!", value); }
  }`,
  `public class Recent extends LinkedHashMap<Object, Object> {
    final int most;
    Recent(int most) { super(4, 0.75f, true); this.most = most; }
    protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) { return size() > most; }
  }`,
  `public class Twice extends ArrayList<Object> {
    public boolean add(Object item) { super.add(item); return super.add(item); }
  }`,
  `public class Refused extends java.sql.SQLException {
    Refused(String state) { super("refused", state, 7, new IllegalStateException("closed")); }
    public String getMessage() { return "Shop: " + super.getMessage(); }
  }`,
  `public class Graph {
    final Random random;
    final List<Object> made = new ArrayList<>();
    Graph(long seed) { random = new Random(seed * 7919); }

    Object leaf() {
      Object[] leaves = {"word" + random.nextInt(50), random.nextInt(), random.nextLong(), (short) 3, 0.1f, 'c', true,
        new BigDecimal("10.50"), Status.OPEN, Status.NOTHING, Thread.State.NEW, new Refused("08S01"), new StringBuilder("b")};
      return leaves[random.nextInt(leaves.length)];
    }

    Object any() { return made.isEmpty() || random.nextInt(4) == 0 ? leaf() : made.get(random.nextInt(made.size())); }

    /** Each holder is made empty and linked later, so that any of them can be on a cycle. */
    Object[] build() {
      List<Node> nodes = new ArrayList<>();
      for (int index = 0; index < 5; index++) nodes.add(new Node("n" + random.nextInt(1000) + "." + index));
      for (Node node : nodes) if (node != nodes.get(0)) node.tags.add(nodes.get(random.nextInt(nodes.indexOf(node))));
      made.addAll(nodes);
      List<Object> holders = new ArrayList<>(nodes);
      for (int index = 0; index < 8; index++) {
        Properties defaults = new Properties();
        defaults.put("fallback", "yes");
        Object[] kinds = {new ArrayList<>(), new LinkedList<>(), new Vector<>(), new ArrayDeque<>(), new Twice(), new HashSet<>(1 + random.nextInt(70)),
          new LinkedHashSet<>(), new TreeSet<>(), new TreeMap<>(Collections.reverseOrder()), new HashMap<>(1 + random.nextInt(70)),
          new Hashtable<>(1 + random.nextInt(9)), new java.util.concurrent.ConcurrentHashMap<>(random.nextInt(70)), new Properties(defaults),
          new LinkedHashMap<>(4, 0.75f, random.nextBoolean()), new Recent(3), new Shouting(), new Object[2],
          new java.util.concurrent.atomic.AtomicReference<>(), new java.util.concurrent.LinkedBlockingQueue<>(90)};
        Object holder = kinds[random.nextInt(kinds.length)];
        holders.add(holder);
        made.add(holder);
        if (random.nextBoolean()) made.add(wrapped(holder));
      }
      for (int index = 0; index < 45; index++) link(holders.get(random.nextInt(holders.size())), nodes.get(random.nextInt(nodes.size())));
      return new Object[] {any(), any(), holders.get(5), nodes.get(4)};
    }

    Object wrapped(Object holder) {
      boolean locks = random.nextBoolean();
      if (holder instanceof Object[] array) return Arrays.asList(array);
      if (holder instanceof List<?> list) return locks ? Collections.synchronizedList(list) : Collections.unmodifiableList(list);
      if (holder instanceof Set<?> set) return locks ? Collections.synchronizedSet(set) : Collections.unmodifiableSet(set);
      if (holder instanceof Map<?, ?> map) return locks ? Collections.synchronizedMap(map) : Collections.unmodifiableMap(map);
      return Optional.of(holder);
    }

    void link(Object holder, Node key) {
      if (holder instanceof Node node) { if (random.nextBoolean()) node.left = any(); else node.right = any(); }
      else if (holder instanceof Set set) set.add(key);
      else if (holder instanceof Collection items) items.add(any());
      else if (holder instanceof Map map) map.put(key, any());
      else if (holder instanceof Object[] array) array[random.nextInt(2)] = any();
      else if (holder instanceof java.util.concurrent.atomic.AtomicReference reference) reference.set(any());
    }

    /** Changes in place what can be reached from one root. */
    void change(Object root) {
      Description reached = new Description(root);
      for (Object object : reached.inOrder) {
        boolean wrapper = object.getClass().getName().contains("$");
        if (wrapper || object instanceof Node node && node.tags.isEmpty() || reached.tagSets.containsKey(object) || random.nextInt(3) > 0) continue;
        if (object instanceof Map<?, ?> map && !map.isEmpty()) map.get(map.keySet().iterator().next());
        link(object, new Node("new" + random.nextInt(1000)));
      }
    }
  }`,
  `public class Description {
    final Map<Object, Integer> numbers = new IdentityHashMap<>(), tagSets = new IdentityHashMap<>();
    final List<Object> inOrder = new ArrayList<>();
    final StringBuilder out = new StringBuilder();
    Description(Object... roots) { for (Object root : roots) add(root); }

    void add(Object value) {
      out.append(' ');
      if (value == null || value == Status.OPEN || value == Status.NOTHING) { out.append(value == null ? "null" : value == Status.OPEN ? "OPEN" : "NOTHING"); return; }
      out.append(value.getClass().getName());
      if (value instanceof String || value instanceof Number || value instanceof Character || value instanceof Boolean || value instanceof Enum) { out.append('=').append(value); return; }
      if (numbers.containsKey(value)) { out.append('#').append(numbers.get(value)); return; }
      numbers.put(value, numbers.size());
      inOrder.add(value);
      out.append('(');
      if (value instanceof Node node) { tagSets.put(node.tags, 0); add(node.name); add(node.left); add(node.right); add(node.tags); }
      if (value instanceof Collection<?> items) for (Object item : items.toArray()) { add(item); if (items instanceof Set) out.append(items.contains(item)); }
      if (value instanceof Map<?, ?> map) for (Map.Entry<?, ?> entry : map.entrySet()) { add(entry.getKey()); add(entry.getValue()); out.append(map.containsKey(entry.getKey())); }
      if (value instanceof Object[] array) for (Object item : array) add(item);
      if (value instanceof Optional<?> optional) add(optional.get());
      if (value instanceof java.util.concurrent.atomic.AtomicReference<?> reference) add(reference.get());
      if (value instanceof java.util.concurrent.BlockingQueue<?> queue) add(queue.remainingCapacity());
      if (value instanceof Properties properties) add(properties.getProperty("fallback"));
      if (value instanceof Shouting shouting) add(shouting.puts);
      if (value instanceof StringBuilder) out.append(value);
      if (value instanceof Refused refused) out.append(refused.getMessage() + refused.getSQLState() + refused.getErrorCode() + refused.getCause());
      out.append(')');
    }
  }`,
];
