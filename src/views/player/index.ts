export { savePlayer } from "./save";
export { player, type Player } from "./player";
