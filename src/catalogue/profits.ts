import type { Preset } from "../model/input/rules";
import { GRADUAL } from "./gradual";

type Profits = Readonly<Partial<Record<Preset, number>>>;

export interface Known {
  /** The start of `checksumOf` for the instance. */
  readonly checksum: string;
  /** The grading under which its profits hold, if not "worst". */
  readonly grading?: "mean";
  /** Proved. */
  readonly optimum?: Profits;
  /** The best on record, without a proof. */
  readonly best?: Profits;
  /** What the paper that brought the instance prints. Better plans may be known. */
  readonly paper?: Profits;
  /** The best run in the report's section 8, under the `report` rules. */
  readonly printed?: number;
}

/**
 * The `published` profits of the blending instances agree with Villagrán (2019), and those of the routing instances are
 * their best known costs, negated.
 */
export const KNOWN: Readonly<Record<string, Known>> = {
  a33: { checksum: "c292523b0ff9", optimum: { published: 29417, model: 29417.96 } },
  a34: { checksum: "730e21689f31", optimum: { published: 30496, model: 30492.87 } },
  a36: {
    checksum: "7f8300a87cf0",
    optimum: { published: 29233, model: 29230.24, report: 29216.92 },
    printed: 27903.57,
  },
  a37: { checksum: "1a62cfcd7cbc", optimum: { published: 24837, model: 24836.34 } },
  a38: { checksum: "408d4da384bb", optimum: { published: 28596, model: 28593.75 } },
  a39: { checksum: "5791956f235a", optimum: { published: 30808, model: 30801.56 } },
  a44: { checksum: "57efedda5e52", optimum: { published: 38771, model: 38770.15, report: 39722.64 } },
  a45: { checksum: "2e8eb35dc03c", optimum: { published: 40282, model: 40279.98 } },
  a46: { checksum: "08b8670a0ac0", optimum: { published: 40696, model: 40698.01 } },
  a48: { checksum: "45781439f3d5", optimum: { published: 39800, model: 39800.5 } },
  a53: { checksum: "fdba06b84965", optimum: { published: 46662, model: 46660.69 } },
  a54: { checksum: "3e47583fe547", optimum: { published: 22414, model: 22411.13 } },
  a55: {
    checksum: "744e951f5a76",
    optimum: { published: 24694, model: 24694.73, report: 24694.73 },
    printed: 24563.85,
  },
  a60: { checksum: "d51ea6e792b6", optimum: { published: 24587, model: 24581.77 } },
  a61: { checksum: "bcf3238eb827", optimum: { published: 60644, model: 60640.03 } },
  a62: { checksum: "d75df59f0509", optimum: { published: 22917, model: 22911.94 } },
  a63: { checksum: "669f9203a03e", optimum: { published: 24447, model: 24442.98 } },
  a64: {
    checksum: "663a56bf6db9",
    optimum: { published: 24100, model: 24102.37, report: 24099.21 },
    printed: 23090.88,
  },
  a65: { checksum: "0d5ff7129b87", optimum: { published: 28046, model: 28039.68 } },
  a69: { checksum: "02dd616fe3d6", optimum: { published: 25822, model: 25818.7 } },
  a80: {
    checksum: "ee2768b19aa6",
    optimum: { published: 29977, model: 29975.85, report: 29975.85 },
    printed: 29392.65,
  },
  c50: {
    checksum: "10a49bbcd3b0",
    optimum: { published: 65477, model: 65475.31, report: 65475.31 },
    printed: 65425.98,
  },
  c75: {
    checksum: "08141a46edae",
    optimum: { published: 42423, model: 42417.52 },
    best: { report: 42380.69 },
    printed: 42135.53,
  },
  tai75A: { checksum: "d619059be2b8", optimum: { published: 40505, model: 40502.05 } },
  tai75B: { checksum: "cf12033b588a", optimum: { published: 48238, model: 48236.81 } },
  tai75C: { checksum: "24916dddc553", optimum: { published: 25906.5, model: 25903.2 } },
  tai75D: { checksum: "be680bbcde6e", optimum: { published: 42484, model: 42481.48 } },
  f45: { checksum: "243440528c9f", optimum: { published: 23705, model: 23703.44 } },
  f71: { checksum: "4e9c3503a03e", optimum: { published: 72863.7, model: 72858.72 } },
  f72: { checksum: "36cc0fcc8c25", optimum: { published: 72072.3, model: 72066.27 } },
  eil22: {
    checksum: "ecf14a2d76e2",
    optimum: { published: 15947, model: 15947.25, report: 15947.25 },
    printed: 15911.27,
  },
  eil23: {
    checksum: "d4214aab0aba",
    optimum: { published: 7207.3, model: 7207.56, report: 7207.56 },
    printed: 6878.71,
  },
  eil30: { checksum: "7b60b4d888e1", optimum: { published: 7117, model: 7115.88, report: 7115.88 } },
  eil33: { checksum: "225724c7bee4", optimum: { published: 20409, model: 20407.82, report: 20407.82 } },
  eil51: { checksum: "d44c6ba84b6a", optimum: { published: 50128, model: 50126.36 } },
  eil76: {
    checksum: "616eb37b1410",
    optimum: { published: 91461, model: 91453.37, report: 91453.37 },
    printed: 90825.64,
  },
  att48: { checksum: "93a019c9a252", optimum: { published: 17452, model: 17447.27 } },
  real500: { checksum: "5be921d579ae", best: { published: 16300.79 } },
  instancia1: { checksum: "186875b156ae", best: { selection: 750.32 } },
  instancia2: { checksum: "7ad415912e90", optimum: { selection: 969.36 } },
  instancia3: { checksum: "17598b1d7759", optimum: { selection: 1254.32 } },
  instancia4: { checksum: "6172c8e2e92a", optimum: { selection: 1310.95 } },
  instancia5: { checksum: "2417f4fb883d", optimum: { selection: 1240.55 } },
  instancia6: { checksum: "4a89c88b375c", best: { selection: 604.09 } },
  "5clusters-1": { checksum: "d1f88498387d", best: { selection: 5083.4 } },
  "5clusters-2": { checksum: "5b8911b7181a", best: { selection: 4165.01 } },
  "5clusters-3": { checksum: "0c02e840470d", best: { selection: 3786.8 } },
  "5clusters-4": { checksum: "afd1af98eec9", optimum: { selection: 1251.47 } },
  "5clusters-5": { checksum: "0bb445936e72", best: { selection: 3029.85 } },
  ALL: { checksum: "9291b35b1409", best: { selection: 19097.33 } },
  "X-n101-k25": { checksum: "e338b0f84044", best: { published: -27591 } },
  "X-n110-k13": { checksum: "6db0becdc02a", best: { published: -14971 } },
  "X-n125-k30": { checksum: "14113aff66f8", best: { published: -55539 } },
  "X-n143-k7": { checksum: "f00aba6dc8fd", best: { published: -15700 } },
  "X-n157-k13": { checksum: "cafab9e6c942", best: { published: -16876 } },
  "X-n176-k26": { checksum: "2012224b6557", best: { published: -47812 } },
  "X-n200-k36": { checksum: "ffeee2c62b81", best: { published: -58578 } },
  "X-n251-k28": { checksum: "c7721cd5f946", best: { published: -38684 } },
  "X-n303-k21": { checksum: "085753768076", best: { published: -21736 } },
  "X-n502-k39": { checksum: "b41aa0b9bd1b", best: { published: -69226 } },
  "route-time/CMT6": { checksum: "8c78de4ef276", best: { model: -555.43 } },
  "route-time/CMT7": { checksum: "e2ca781c0e0d", best: { model: -909.68 } },
  "route-time/CMT8": { checksum: "eab05d1d106c", best: { model: -865.94 } },
  "route-time/CMT9": { checksum: "bceec86d809a", best: { model: -1162.55 } },
  "route-time/CMT10": { checksum: "39cc78cfc1e2", best: { model: -1395.85 } },
  "route-time/CMT13": { checksum: "1e8aa04c567e", best: { model: -1541.14 } },
  "route-time/CMT14": { checksum: "e1ce6e7050bd", best: { model: -866.37 } },
  "fleet/X101-FSMFD": { checksum: "7ce29af92193", best: { model: -35170.24 } },
  "fleet/X106-FSMD": { checksum: "fbc931bd8c6c", best: { model: -31566.26 } },
  "fleet/X110-HD": { checksum: "b8f7b7f44467", best: { model: -15859.34 } },
  "fleet/X115-HVRP": { checksum: "00d5ce2d5244", best: { model: -19412.56 } },
  "fleet/X120-FSMF": { checksum: "21c4222d9a9c", best: { model: -26778.84 } },
  // Their distances are whole numbers, so rounding changes nothing.
  ...Object.fromEntries(
    Object.entries(GRADUAL).map(([name, [checksum, profit]]): [string, Known] => [
      `gradual/${name}`,
      { checksum, grading: "mean", paper: { published: profit, model: profit } },
    ]),
  ),
};
