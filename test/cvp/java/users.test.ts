import { expect, test } from "vitest";
import { logDuring } from "./jars.ts";
import { actionClass, runs, serveScenes, tells } from "./scenes.ts";

const usingUsers = (name, body) =>
  `import com.audium.server.session.user.*; ${actionClass(
    name,
    `UserAPI users = data.getUserAPI(); UserQuery query = new UserQuery(); ${body}`,
  )}`;

const classes = [
  usingUsers(
    "Enrol",
    `User user = new User();
    user.setAccountNumber("77"); user.setPin("1234"); user.setCustom1("0"); user.addPhoneNumber(data.getAni());
    user.setCustom4(UUID.randomUUID().toString()); user.setBirthday(new GregorianCalendar(1990, 1, 3).getTime());
    users.addUser(user);
    query.setAccountNumberConstraint("77"); query.setPinConstraint("1234");
    data.setSessionData("out", user.getUid() + " " + users.getUsers(query).size());`,
  ),
  usingUsers(
    "LogIn",
    `query.setAccountNumberConstraint("77"); query.setPinConstraint((String) data.getSessionData("pin"));
    List found = users.getUsers(query);
    if (found.size() == 1) users.setUid(((User) found.get(0)).getUid());
    data.setSessionData("out", found.size());`,
  ),
  usingUsers(
    "Pays",
    `User user = users.getCurrentUser();
    user.setCustom1("" + (Integer.parseInt(user.getCustom1()) + 5));
    users.updateUser(user);
    data.triggerFlag();
    CallRecordQuery past = new CallRecordQuery();
    past.setUidConstraint(user.getUid()); past.addFlagNameConstraint(name);
    int count = users.getNumCallRecords(past);
    past.setStartTimeConstraint(new Date(System.currentTimeMillis() - 3600000), new Date());
    data.setSessionData("out", users.getCurrentUser().getCustom1() + " " + count + " " + users.getCallRecords(past).size());`,
  ),
  usingUsers(
    "Greets",
    `System.out.println("run Greets"); query.setPhoneNumberConstraint(data.getAni());
    data.setSessionData("out", users.getUsers(query).size() + " " + users.getCurrentUser().getBirthday().getDate());`,
  ),
  usingUsers("ReadsPin", "users.getUser(1).getPin();"),
  usingUsers("ByName", 'query.setNameConstraint("Ada"); users.getUsers(query);'),
];
const { call } = await serveScenes({
  shop: {
    classes,
    options: '{ users: "members" }',
    scenes: {
      enrol: [runs("Enrol"), tells("out")],
      logIn: [runs("LogIn"), tells("out")],
      pay: [runs("LogIn"), runs("Pays"), tells("out"), [`o.play(o.say(o.term.user("custom1")))`, ["done"]]],
      greet: [runs("LogIn"), runs("Greets"), tells("out")],
      pin: [runs("ReadsPin")],
      name: [runs("ByName")],
    },
  },
});
const said = async (scene, pin = "1234") => (await call(scene, [], { parameters: { pin } })).said;

test("a user is added once, however often the component is run, and is found by account and PIN", async () => {
  expect(await said("enrol")).toEqual(["1 1"]);
  expect(await said("logIn")).toEqual(["1"]);
  expect(await said("logIn", "4321")).toEqual(["0"]);
  expect((await call("logIn")).said).toEqual(["0"]);
});

test("a write before a question is made once, and past calls are counted", async () => {
  expect(await said("pay")).toEqual(["5 0 0", "5"]);
  expect(await said("pay")).toEqual(["10 1 1", "10"]);
});

test("the call's own user and those of its number need no second run", async () => {
  const lines = await logDuring(async () => expect(await said("greet")).toEqual(["1 3"]));
  expect(lines.filter((line) => line === "run Greets")).toHaveLength(1);
});

test.each([
  ["pin", "a PIN is kept only as a hash"],
  ["name", "a UserQuery needs a uid, an account number"],
])("what the database cannot answer is an error: %s", async (scene, cause) => {
  expect((await call(scene)).errors[0].message).toContain(cause);
});
