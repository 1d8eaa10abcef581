/** A public repository, pinned at one commit. The files are their authors': milkrun ships only these facts about them. */
export interface Source {
  readonly repository: string;
  readonly commit: string;
  readonly credit: string;
  /** A line a file: its place in the benchmarks folder, its path in the repository, and its SHA-256. */
  readonly files: string;
}

export const SOURCES: readonly Source[] = [
  {
    repository: "yorsh21/MCwB",
    commit: "0126b7fccf00d3bcbefabe194636984324372a83",
    credit:
      "Instances of Paredes-Belmar, Marianov, Bronfman, Obreque and Lüer-Villagra (2016), as Villagrán (2019) keeps them",
    files: `
      blending/a33.txt inputs/a33.txt b62277bd0fd93dedf7f92718b1ea93110f4f5271efeebc6567925f3a32cb32df
      blending/a34.txt inputs/a34.txt ca04ae5df3f8cf437b85a5619441a3c498c9ff0154b82d2a8b60d78f8953f4df
      blending/a36.txt inputs/a36.txt cddc274875881aac35808a194962d54530bac5734dec7c7ab368a0d717890982
      blending/a37.txt inputs/a37.txt fc98561ce18ba3515ac9a5faaa586eed9a54d298ff2909db06039d00366ba9b9
      blending/a38.txt inputs/a38.txt 8125d83b951be6042661e94c94bd371b1551f73e24125345c495dd2884822632
      blending/a39.txt inputs/a39.txt 6b30631249189558441d4e4ac23bc400709db7646adf22cfdc65ec1b629e45e5
      blending/a44.txt inputs/a44.txt db83da095a25b7c3fea4bda1187a75b01c960155b22dcb64786ba4e44b28eef7
      blending/a45.txt inputs/a45.txt 4c56e7b6a00de724089f4bea2520d7a5255fbf436031be0549c216dbb62869db
      blending/a46.txt inputs/a46.txt e09d4836feb74ade7ca947b3c1f900e50b33d053a550e1477335b2127b80ec38
      blending/a48.txt inputs/a48.txt 563a7ac5e502d7d0f6fba0ff47fda0c824edfcb472d33b637990e981966c87d5
      blending/a53.txt inputs/a53.txt 6bca39daa24da08c4b88282831e50568878894ff427f3874fb89b410c83f6284
      blending/a54.txt inputs/a54.txt 0c7309b7ab04c1265f17e82368acda5bad16cbcdd706809ee7b146752d5204a3
      blending/a55.txt inputs/a55.txt 0aee3f0bef5b54ad900f5c8f78498df98a335641d99f50a4d239cf058044480e
      blending/a60.txt inputs/a60.txt 1cf2040c21af6ed7e0ab5594f166cdad4affd724140e2e74a3979574542d3448
      blending/a61.txt inputs/a61.txt 88b434f3bbd68c1f98e3b2dfc4319ed51c0cfbccb0858608c13f335e9d70d71d
      blending/a62.txt inputs/a62.txt fed303d9866ace3a2616eb0dc3243c9a3b72294ff30e98bd2852a6a10100fadb
      blending/a63.txt inputs/a63.txt d2ca9aed9abfd376a64df5d19620f0c31e062441193ad40d7a58ae1c39f55e15
      blending/a64.txt inputs/a64.txt aac2637719b5e2f44992f64f25a91c197f44ced823dbdd728353d3f0d38f9269
      blending/a65.txt inputs/a65.txt 29dc35cbc6702ab4ecf0c29a41fe96b2a9fb71377207858516d7baefc352b3c5
      blending/a69.txt inputs/a69.txt de9756b5f5069e3f75cd9edff899ab7a634a1eb9f0cb407ef1e984466f3b1f2f
      blending/a80.txt inputs/a80.txt ee5dc801bc11297fdab03de2e153dc4c2f73fba8d795a76cfd46ca679dcc00ef
      blending/att48.txt inputs/att48.txt 655cd77dcab73037c4fda88151534b643e62ce241f046dcbc0652820a20bf79e
      blending/c50.txt inputs/c50.txt f6910c5acce3d94c013d7ced6d3c335b06b26ab4589d27fbd3a7dd329fec8e45
      blending/c75.txt inputs/c75.txt 8d5d30ec2141c1bbf2529fd73c69e92cc08bd14a7a164aa76158afbf9d65a169
      blending/eil22.txt inputs/eil22.txt 65839a8b7a63b86db7b451ebf655739d1f6b25b00e64cc08ee2e897eacd35201
      blending/eil23.txt inputs/eil23.txt edf907ce443e6bfd7fe3e9f240d36c83478cc0d3d6b30b0158c1f94c6d9ec92e
      blending/eil30.txt inputs/eil30.txt 6f24e3a54623f6489594089307769385f077aa276f042167058bb581e717016b
      blending/eil33.txt inputs/eil33.txt 39344e08cef76b3c56ece64dd0a99687f84112c4e398ce4feca557d6c4ad4e36
      blending/eil51.txt inputs/eil51.txt a1df52a317cd0a98ced56c133a04fa06a1b205b4f83f4013e8a86cc9971055d4
      blending/eil76.txt inputs/eil76.txt 508fe3a77227f1e41d3d3238c5dfb1ad46f40b7aceb76b0e4edf3ff962d45d39
      blending/f45.txt inputs/f45.txt d47aaca94ce04792ae59454fd8660e75f83430529f7fcb9c8141ea95c633d079
      blending/f71.txt inputs/f71.txt ebd8294a5951fe1f9eabbeeb3843d2c2f86c90feb80f825bc9720dc85facdf46
      blending/f72.txt inputs/f72.txt 54b2fa1b1e96826342be9ad33a662f361016d506102300ed2ca532b0a59944aa
      blending/real500.txt inputs/_real.txt 17eea86b052c2f46d279304e6511b8ff1484d21ef5aa88e2c7b10b5bcfbb4188
      blending/tai75A.txt inputs/tai75A.txt b3b9546615f63244f177c2e3005e00f9d15ec2f5e915f6a616fde8596edfa309
      blending/tai75B.txt inputs/tai75B.txt c28ca9c87de580f3df0717b4b2fa000778ee2bc953b418c5c39f10f8600a1348
      blending/tai75C.txt inputs/tai75C.txt 87dae5f821a8927122d8f856b781b7101c06e922d8074a752a2cea7695a80c0e
      blending/tai75D.txt inputs/tai75D.txt 07372b910a79736ffbdc65bc386240e53a6995417a8a1b338e8fc01f6c8677a2
      ampl/A36.dat instances/data/A36.dat 2113451a69d4cd6edaed00e6aec372c9e53431fe12923ebad7d87dc27b952bad
      ampl/A80.dat instances/data/A80.dat afbe86a9b6f410d54b7bec86edeac8e28b800c08a03705dd3669d9f7a172daed
      ampl/TAI75A.dat instances/data/TAI75A.dat 5a636f65eb9c03340cfb6415e6f7c50510bcab3293cc997180ab203e23625950
      ampl/att48-01.dat instances/data/att48-01.dat 9d5982fed00824112dcdf1ec0a3b14036588d6048846da3bbc64069116a1e97d
      ampl/eil22-01.dat instances/data/eil22-01.dat c4378884885b212a16d8e913ec8ace565cd994e10f50d3658794c25b3b3b105e
      ampl/eil31-01.dat instances/data/eil31-01.dat 7d8a6cdc8498b301926c42419fd6e31f509fa4e4a69260373776c81fd579ce69`,
  },
  {
    repository: "orlandopcr/mcwb_fc",
    commit: "1fb5c4fcfd35d87bf7095efb1ae91decfbda1c0c",
    credit: "Course copies of instances of Paredes-Belmar et al. (2016)",
    files: `
      as-typed/eil22-spaces.txt instances/eil22.txt 9cb5dfe2fc624ee2cb5232fedb5ba1b06249ec772c79dc090e9ef82f2fb8efe7
      as-typed/eil51-typo.txt instances/eil51.txt cb4c2ae96dcd78fd128ed2c544dfaeed19f891971696711fe347fbedd612374c`,
  },
  {
    repository: "RiLodeh/Milk-Collection-Problem-with-Blending-greedy-hc",
    commit: "49708a09708976eef143656ec174d6f5ddac9b1b",
    credit: "A course copy of an instance of Paredes-Belmar et al. (2016)",
    files: `
      as-typed/tai75A-blank-tail.txt instances/tai75A.txt b11d8e322693751fd5d39fb275c3482501fcaa0f95f4c83d95506dc84e4c1f70`,
  },
  {
    repository: "PyVRP/Instances",
    commit: "1445e12e99fc8c252994e45c902ed61db645fa58",
    credit: "X instances of Uchoa et al. (2017) with their best known solutions, as PyVRP keeps them (MIT licence)",
    files: `
      cvrp/X-n101-k25.sol CVRP/X-n101-k25.sol fe64a62947aa1c8379bb5a119ccdb774bb963ec50d13e5e00bee878d067e4f1c
      cvrp/X-n101-k25.vrp CVRP/X-n101-k25.vrp 38ba943084fc5ef2e7e681bfad2c926ec93c5870dbe2d180cc02b08f748113cb
      cvrp/X-n110-k13.sol CVRP/X-n110-k13.sol a85e4900e81b57afc1f83c1ef03790bc1d020460dfb39a0f1b356bb575dc5097
      cvrp/X-n110-k13.vrp CVRP/X-n110-k13.vrp d449de04a65d4803f059bc9cfc7b997df11892ebf6085ab23082b884d879e229
      cvrp/X-n125-k30.sol CVRP/X-n125-k30.sol bc1e31fd7156be59668c6eadf2318dc10a5335c9cd090bc6b30047d232840191
      cvrp/X-n125-k30.vrp CVRP/X-n125-k30.vrp c69509c717ea1b20cb3a5ec9698baf62776a11d30d92036046ac33c9d37f51d6
      cvrp/X-n143-k7.sol CVRP/X-n143-k7.sol 4dfbecf31f5c1dd19b68a77f6b33d1ad452e845085fa9024cea532f7047d3dc7
      cvrp/X-n143-k7.vrp CVRP/X-n143-k7.vrp f333e621612eb8e6e75d6a49d347a757bb14794d32879a9e19269d751d626f7c
      cvrp/X-n157-k13.sol CVRP/X-n157-k13.sol e098577d716c9e77f7044b3c892c799936f5cc40afd3510e22c1b9609ea42822
      cvrp/X-n157-k13.vrp CVRP/X-n157-k13.vrp d3fd75174272cb3470dd9100cbe875ffd566a3e0501f191e91b348756750f69a
      cvrp/X-n176-k26.sol CVRP/X-n176-k26.sol 0da290e49ba542df9e1b9ba8de3cceb49caa9e6f0e31e793791ff6b2daad0990
      cvrp/X-n176-k26.vrp CVRP/X-n176-k26.vrp 983acd9256b9c2a0198e94308eab6c6fc1316ab873dc0e1f64bad372c712639c
      cvrp/X-n200-k36.sol CVRP/X-n200-k36.sol 3f8afac8b869caffed19cbc3309e6667665d8ee82b59b7606602cd56bd2556b1
      cvrp/X-n200-k36.vrp CVRP/X-n200-k36.vrp c9524bedaf4b9aac542538ca56fffd33ae935f667f3580fbd1d61f1c2c5988f9
      cvrp/X-n251-k28.sol CVRP/X-n251-k28.sol ec96242d3dcc7e41295834448df81e118d1168a6d98ad77e946b970b09fd7982
      cvrp/X-n251-k28.vrp CVRP/X-n251-k28.vrp 0084bfb89fe74798cbd940f7524eee794a6f3118d4e850c1c2371ad4e080efeb
      cvrp/X-n303-k21.sol CVRP/X-n303-k21.sol 16d9b34b3d4d4047034160972b004ecb8e63daa3ba2d7b9207303386598a85e9
      cvrp/X-n303-k21.vrp CVRP/X-n303-k21.vrp 8b31998ba5500255b3b2b81bacbe1e5467209439ca8efae9ba099e1190724dfe
      cvrp/X-n502-k39.sol CVRP/X-n502-k39.sol c5551be3e43d2127005f382781e6c43dcadf763bb38ec3210104d0dd9c485c37
      cvrp/X-n502-k39.vrp CVRP/X-n502-k39.vrp 091335fafbabacd1354df183013fa7130538bc100265986af000be6b5bc2d165`,
  },
  {
    repository: "FelipeDumont/MCwB-TAI",
    commit: "a93464b72146b7a3e527b4c930187019236731dc",
    credit: "Instances with optional farms (Soto 2019), as Dumont keeps them",
    files: `
      selection/5clusters.dat.1 InstanciasReales/5clusters.dat.1 3e145665961e595f74a816eeff6f9c6ed0127b433d4c1986afd46572faeffb9c
      selection/5clusters.dat.2 InstanciasReales/5clusters.dat.2 00a6ea1beb8dd473e23d61ad7ff3c255be60a985f12f95df3895ee0bdb079861
      selection/5clusters.dat.3 InstanciasReales/5clusters.dat.3 73c265f90798caf98bbf3ed55a8dd41d73bb2d383dcd1bd2d4bf942a05845385
      selection/5clusters.dat.4 InstanciasReales/5clusters.dat.4 5e4df075addef9b1969ecce45b1dfe6abf7a46255cb21b710db04c42b52b33f2
      selection/5clusters.dat.5 InstanciasReales/5clusters.dat.5 f6f0409951745de3416cc6c3e9aaf6aba6c2e79d2f10aa7a56638ab3aa695b9c
      selection/ALL.dat.1 InstanciasReales/ALL.dat.1 3de5c86426fdceceaa1cb0c57793fc5466a4428638528cedfb93f978f88d1e03
      selection/instancia1.mcsb InstancesDePrueba/instancia1.mcsb 30e65ea39f02848cdbdc0faa247b7b1dcd04630f485daf7dd90547d5da414d67
      selection/instancia2.mcsb InstancesDePrueba/instancia2.mcsb 4da697fbfba6c3331937d159d8a620a7829fa3eb796843d9ac3a45681542d0ba
      selection/instancia3.mcsb InstancesDePrueba/instancia3.mcsb 963d3fee6992db0462567ddcfbc938a9123d3883673da995db0666b76ec72020
      selection/instancia4.mcsb InstancesDePrueba/instancia4.mcsb 675acc00284271ebb51fb6091ece4a8e29846b0f90b021b4e0b82d80c800c3d0
      selection/instancia5.mcsb InstancesDePrueba/instancia5.mcsb 88522fdadd11577839486749c939f65c5d1f1ddc66b4b91b4b8fb2be01e2cf35
      selection/instancia6.mcsb InstancesDePrueba/instancia6.mcsb 886633cfdd98543701819231a8f168e49003c60dab48d9d21b1e2a85dc231119`,
  },
];
