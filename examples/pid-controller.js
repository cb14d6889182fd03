// A PID controller holds a heater at its set point. It is simulated step by step, beside the loop's closed form.
// Run it with: node examples/pid-controller.js [MILLISECONDS PER STEP]
import { defineActor, Graph, SteppedNetwork, TemplateRegistry } from "reflow-ts";

const controller = defineActor({
  id: "pid",
  inports: { target: "float", measured: "float", dt: "float" },
  outports: { out: "float" },
  awaitAllInports: true,
  state: { integral: 0, last: 0 },
  run({ target, measured, dt }, { config: { kp, ki, kd }, state }) {
    const [error, seconds] = [target - measured, dt / 1000];
    // The slope is the measurement's, not the error's, so that a new target gives no kick.
    const slope = (measured - state.last) / seconds;
    state.integral += error * seconds;
    state.last = measured;
    return { out: Number(kp) * error + Number(ki) * state.integral - Number(kd) * slope };
  },
});

/** y' = power − y, with a time constant of one second. */
const heater = defineActor({
  id: "heater",
  inports: { power: "float", dt: "float" },
  outports: { out: "float" },
  awaitAllInports: true,
  state: 0,
  run({ power, dt }, ctx) {
    ctx.state += ((power - ctx.state) * dt) / 1000;
    return { out: ctx.state };
  },
});

const graph = new Graph("thermostat")
  .addNode("pid", "pid", { config: { kp: 3.5, ki: 3, kd: 0.5 }, stepped: { delta: "dt" } })
  .addNode("heater", "heater", { stepped: { delta: "dt" } })
  .addConnection("pid", "out", "heater", "power")
  .addConnection("heater", "out", "pid", "measured", { delay: true })
  .addInitial("pid", "measured", 0)
  .addInport("target", "pid", "target")
  .addOutport("temperature", "heater", "out");

/**
 * With those gains, 1.5 y'' + 4.5 y' + 3 y = 3, from y = 0 and y' = 7/3.
 * @param {number} seconds
 */
const closedForm = (seconds) => 1 + Math.exp(-seconds) / 3 - (4 * Math.exp(-2 * seconds)) / 3;

const stepMs = Number(process.argv[2] ?? 1);
const model = await SteppedNetwork.start(graph, {
  registry: new TemplateRegistry().register(controller).register(heater),
});
model.setPortValue("target", 1);
console.log("seconds\tsimulated\tclosed form");
for (let row = 1; row <= 10; row++) {
  while (model.time < row * 500) await model.tick(stepMs);
  const seconds = model.time / 1000;
  console.log(
    [seconds, Number(model.getPortValue("temperature")).toFixed(6), closedForm(seconds).toFixed(6)].join(
      "\t",
    ),
  );
}
await model.close();
