// The Oracle tells a fortune for a lucky number, then thinks of a number of her own for you to guess.
import {
  action,
  application,
  askDigits,
  askNumber,
  attempts,
  flow,
  goodbye,
  is,
  play,
  rules,
  say,
  term,
  variable,
  when,
} from "offhook";

const FORTUNES = [
  "A call you have been dreading will go straight to voicemail.",
  "You will be first in the queue, and it will be true.",
  "A stranger will return your favourite pen.",
  "The bug you hunt is in the line you trust the most.",
  "Your next hold music will be a song you love.",
  "An old friend is about to press one for you.",
  "Toast will fall today, and land butter side up.",
  "Good news is travelling toward you at the speed of a fax.",
  "You will remember why you walked into the room.",
  "Your call is, in fact, important to us.",
];

const lucky = variable("lucky");
const guess = variable("guess");
const vision = variable<{ fortune: string; secret: number }>("vision");

const oracle = flow({
  greet: play("You have reached the Oracle. I knew you would call."),
  askLucky: askDigits("Press your lucky number, from 0 to 9.", {
    length: 1,
    into: lucky,
    noInput: attempts("The spirits are shy too. Press any number.", "Just one number."),
  }),
  gaze: action(({ call }) => {
    const number = Number(call.get(lucky));
    call.set(vision, { fortune: FORTUNES[number] ?? "", secret: ((number * 7 + 3) % 20) + 1 });
  }),
  tell: play(vision.fortune, "Now read my mind. I am thinking of a number from 1 to 20."),
  askGuess: askNumber("What is your guess?", { into: guess }),
  judge: rules(
    [
      when("right", is.number(guess, "equal", vision.secret)),
      when("spent", is.number(term.visits("askGuess"), "greater_equal", 5)),
      when("low", is.number(guess, "less", vision.secret)),
    ],
    "high",
  ),
  higher: play(say`Higher than ${guess}.`),
  lower: play(say`Lower than ${guess}.`),
  praise: goodbye(say`${vision.secret} it is! You have the gift. Goodbye.`),
  reveal: goodbye(say`It was ${vision.secret}. Keep the day job. Goodbye.`),
  fade: goodbye("The vision fades. Goodbye."),
}).wire(
  "greet",
  {
    greet: "askLucky",
    askLucky: "gaze",
    gaze: "tell",
    tell: "askGuess",
    askGuess: "judge",
    judge: { right: "praise", spent: "reveal", low: "higher", high: "lower" },
    higher: "askGuess",
    lower: "askGuess",
  },
  { noAnswer: "fade" },
);

export default application(oracle, { language: "en-US" });
