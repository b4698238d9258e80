package offhook.link;

/**
 * Something that a class needs and lacks, or that deserves a warning. findings.ts has the kinds, and puts them into words.
 *
 * @param in the class in whose code it stands.
 */
record Finding(String kind, String subject, String detail, String in) {}
