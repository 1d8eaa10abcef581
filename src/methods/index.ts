// The methods that are written on the toolkit. A new one takes its file, and a line here.
export { descriptor as climb } from "./restarts";
export { descriptor as ils } from "./ils";
export { descriptor as annealing } from "./annealing";
export { descriptor as tabu } from "./tabu";
export { descriptor as memetic } from "./memetic";
export { descriptor as clusters } from "./clusters";
