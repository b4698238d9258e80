// The Oracle tells a fortune for a lucky number, then thinks of a number of her own for you to guess.
import {
  action,
  application,
  attempts,
  digits,
  flow,
  hangUp,
  is,
  number,
  play,
  rules,
  say,
  term,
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

const guess = term.element("askGuess");
const secret = term.session("secret");

const oracle = flow({
  greet: play(say("You have reached the Oracle. I knew you would call.")),
  askLucky: digits({
    min_digit: 1,
    max_digit: 1,
    initial_audio_group: say("Press your lucky number, from 0 to 9."),
    noinput_audio_group: attempts(say("The spirits are shy too. Press any number."), say("Just one number.")),
  }),
  gaze: action(({ call }) => {
    const lucky = Number(call.elementData("askLucky"));
    call.session.set("fortune", FORTUNES[lucky] ?? "");
    call.session.set("secret", ((lucky * 7 + 3) % 20) + 1);
  }),
  tell: play(
    say`${term.session("fortune")}`,
    say("Now read my mind. I am thinking of a number from 1 to 20."),
  ),
  askGuess: number({ initial_audio_group: say("What is your guess?") }),
  judge: rules(
    [
      when("right", is.number(guess, "equal", secret)),
      when("spent", is.number(term.visits("askGuess"), "greater_equal", 5)),
      when("low", is.number(guess, "less", secret)),
    ],
    "high",
  ),
  higher: play(say`Higher than ${guess}.`),
  lower: play(say`Lower than ${guess}.`),
  praise: play(say`${secret} it is! You have the gift. Goodbye.`),
  reveal: play(say`It was ${secret}. Keep the day job. Goodbye.`),
  fade: play(say("The vision fades. Goodbye.")),
}).wire("greet", {
  greet: { done: "askLucky" },
  askLucky: { done: "gaze", max_nomatch: "fade", max_noinput: "fade" },
  gaze: { done: "tell" },
  tell: { done: "askGuess" },
  askGuess: { done: "judge", max_nomatch: "fade", max_noinput: "fade" },
  judge: { right: "praise", spent: "reveal", low: "higher", high: "lower" },
  higher: { done: "askGuess" },
  lower: { done: "askGuess" },
  praise: { done: hangUp },
  reveal: { done: hangUp },
  fade: { done: hangUp },
});

export default application(oracle, { language: "en-US" });
