package offhook.scripts;

/** What a script finds on Rhino beside Rhino's own: its values, Cisco's helpers, and the conveniences of the sandbox. */
final class Prelude {
    /** It keeps to ECMAScript 5, for older jars. */
    static final String SOURCE = """
            (function (global, host, parse, stringify) {
              function extend(target, members) {
                for (var name in members)
                  Object.defineProperty(target, name, { value: members[name], writable: true, configurable: true });
                return target;
              }
              function isJava(value) {
                return /^.object Java/.test(Object.prototype.toString.call(value));
              }
              function plain(value) {
                return isJava(value) ? parse(host.json(value)) : value;
              }
              function json(value) {
                return stringify(value, function (key, part) { return isJava(this[key]) ? plain(this[key]) : part; });
              }
              function ask(name, first, second) {
                return parse(host.ask(json([name, first, String(second)])));
              }
              function text(value) {
                return value === null ? "" : typeof value === "object" ? stringify(value) : String(value);
              }
              function print() {
                host.print(Array.prototype.join.call(arguments, " "));
              }
              function asking(name) {
                return function (first, second) { return ask(name, String(first), second); };
              }
              var jsonPath = { eval: function (document, path) {
                var found = ask("jsonPath", document, path);
                if (typeof found !== "object" || found === null) return found;
                return extend(found, { toString: function () { return stringify(found); } });
              } };
              var xpath = { eval: asking("xpath") };
              var helpers = {
                JSONPathUtil: jsonPath, JSONpathUtil: jsonPath, XpathUtil: xpath, XPathUtil: xpath,
                DateTimeUtil: { isValidDate: asking("isValidDate"), isValidTime: asking("isValidTime") }
              };
              extend(global, helpers);

              var packages = {
                lang: "Integer Long Double Float StringBuilder StringBuffer System", text: "SimpleDateFormat",
                util: "ArrayList Calendar Locale TimeZone UUID", net: "URLEncoder URLDecoder"
              };
              for (var owner in packages)
                packages[owner].split(" ").forEach(function (name) { global[name] = java[owner][name]; });

              var importJavaClass = importClass;
              extend(global, {
                __tags: parse(host.values()),
                __text: text,
                __literally: function (value) { return text(value).replace(/[^\\w\\s]/g, "\\\\$&"); },
                __length: function (value) { return typeof value.length === "function" ? value.length() : value.length; },
                __outcome: function (value) {
                  return json({ value: typeof value === "number" && !isFinite(value) ? String(value) : value });
                },
                print: print,
                println: print,
                importClass: function (type) { if (isJava(type)) importJavaClass.apply(global, arguments); },
                Java: { type: function (name) {
                  return helpers[String(name).replace("com.audium.server.cvpUtil.", "")] || Packages[name];
                } },
                load: function (script) {
                  if (script != "nashorn:mozilla_compat.js") throw new Error("a script cannot load " + script);
                }
              });

              "compareTo compareToIgnoreCase contains isEmpty isBlank matches replaceAll replaceFirst toCharArray"
                .split(" ").forEach(function (name) {
                  var method = {};
                  method[name] = function (first, second) {
                    if (name === "replaceAll" && first instanceof RegExp) return this.replace(first, second);
                    var own = new java.lang.String(String(this));
                    return plain(own[name].apply(own, arguments));
                  };
                  extend(String.prototype, method);
                });
              function truncated() { return this - this % 1; }
              extend(Number.prototype, {
                equals: function (other) { return Number(this) === other; },
                intValue: truncated, longValue: truncated, doubleValue: function () { return Number(this); }
              });
              extend(Array.prototype, {
                size: function () { return this.length; },
                get: function (index) { return this[index]; },
                add: function (first) {
                  this.splice(arguments.length > 1 ? first : this.length, 0, arguments[arguments.length - 1]);
                  return true;
                },
                contains: function (item) { return this.indexOf(item) >= 0; },
                isEmpty: function () { return this.length === 0; }
              });
              extend(Date.prototype, {
                before: function (other) { return this.getTime() < other.getTime(); },
                after: function (other) { return this.getTime() > other.getTime(); },
                compareTo: function (other) { return this.after(other) - this.before(other); }
              });
            })(this, __host, JSON.parse, JSON.stringify);
            """;

    private Prelude() {}
}
