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
  {
    repository: "elimail/Gradual-Milk-Blending-Instances",
    commit: "fc132f02d1ad49f0b47ba3a24d432d94a36b7946",
    credit: "Instances of gradual blending of Paredes-Belmar, Montero, Lüer-Villagra, Marianov and Araya-Sassi (2022)",
    files: `
      gradual/instanciaa32-DB.mcgb instanciaa32-DB.mcgb e0165e707c5aaac6258f8fd54edb473bbc0a0db4c4b69e71a475c8f4e8bf2788
      gradual/instanciaa32-DB-2distribution.txt instanciaa32-DB-2distribution.txt cd2fa9e9a00cc82525cd6e74c134f9a2ab47a05de673a7ef863366ed036c73b9
      gradual/instanciaa33-DB.mcgb instanciaa33-DB.mcgb 2e0bbc29e2531c9736bf1b8e9b93e3eae3b2d8afdeb6152d7ff786397035dc86
      gradual/instanciaa33-DB-2distribution.txt instanciaa33-DB-2distribution.txt e5e3d5c3fd7e93e0c0c349b9d5e8cb9dc39d2d43a5963e0933037eb71a66ccd9
      gradual/instanciaa34-DB.mcgb instanciaa34-DB.mcgb d221c82a1657e30d0cafd6bf45a0cd30d246db535a0895296cf771603f998e3e
      gradual/instanciaa34-DB-2distribution.txt instanciaa34-DB-2distribution.txt a63a99569c06fe75732f1d978cd6f78184657f41e8d2c63fbe3b4784435a3138
      gradual/instanciaa36-DB.mcgb instanciaa36-DB.mcgb da3f4714df072d917d22df4cf870a742af80d5f330440be3dc1dddab50b1b0d6
      gradual/instanciaa36-DB-2distribution.txt instanciaa36-DB-2distribution.txt bfb2dc72beba2316592d09fb281e1696be0b39198be26d39a7f4292d95341718
      gradual/instanciaa37-DB.mcgb instanciaa37-DB.mcgb 93e70653daf0e5b8d5e007ba06bd43ab90619ed0fe4c37b3ef4429a7e872ee64
      gradual/instanciaa37-DB-2distribution.txt instanciaa37-DB-2distribution.txt e1c4a8a3ad7a7d37b7829f11215c418b2daa6b6a121ff68b2b37ab1776d85e6d
      gradual/instanciaa38-DB.mcgb instanciaa38-DB.mcgb d54db9ceafcaa1a00676f3bd7a7282e543e0c09a1f01e5f1acfe27590e70a034
      gradual/instanciaa38-DB-2distribution.txt instanciaa38-DB-2distribution.txt 181c74087ee00616cce1713b9055b02e4f9345663e032feac69f504153d3b965
      gradual/instanciaa39-DB.mcgb instanciaa39-DB.mcgb 36a2e4d87257286ea89680bee5f9746becbf72d4773ecfe66b42dcdfaca72d2f
      gradual/instanciaa39-DB-2distribution.txt instanciaa39-DB-2distribution.txt 6669d661a2827e0a4cf0f149fc9b003e46f9a4d4e13413e627d54d8aaf6870b4
      gradual/instanciaa44-DB.mcgb instanciaa44-DB.mcgb 54e9382096be78ef4a00dd4c9f6e8033deeff047763d930d656b4436fe4ddb79
      gradual/instanciaa44-DB-2distribution.txt instanciaa44-DB-2distribution.txt fc8317ab5800396979632362a968ea03234007844dc53f853b14043344397ef0
      gradual/instanciaa45-DB.mcgb instanciaa45-DB.mcgb ecf92d3178478562825e86f897a33f7ffe079224defd5c6cb86c69dd3b47c1be
      gradual/instanciaa45-DB-2distribution.txt instanciaa45-DB-2distribution.txt b6e485d3935c43bc3d57aed6a6c1697c604b03023a34b9eef554ec6193873407
      gradual/instanciaa46-DB.mcgb instanciaa46-DB.mcgb 6dc5e10c94113c29f52eda46655df982b255bac3ccb01dfd4821bfeb65f6385e
      gradual/instanciaa46-DB-2distribution.txt instanciaa46-DB-2distribution.txt 00f6303b9653645a0643f2045508653c95ca3fddb487fa5d90c666f3285d4ff0
      gradual/instanciaa48-DB.mcgb instanciaa48-DB.mcgb f1a5eed995781fa2d782bf9ed454880505d6c8e539f13b38d5b3e46f056caff1
      gradual/instanciaa48-DB-2distribution.txt instanciaa48-DB-2distribution.txt 650fc2ce68fa671f3154b4b3e1572ba0d679079fbb33a7ce36985ced02b7397a
      gradual/instanciaa53-DB.mcgb instanciaa53-DB.mcgb 122ce153c02a6f063ad9d03175841de85b649465e1c33000952b2b220249c418
      gradual/instanciaa53-DB-2distribution.txt instanciaa53-DB-2distribution.txt 28f32fb99771f129d69aa152101642cb1e506f1ff49fadb284035c03f3841017
      gradual/instanciaa54-DB.mcgb instanciaa54-DB.mcgb a185a6e54043d1b0817580bc40e2bbc2816794468a11404c9c025a34ee2d6cee
      gradual/instanciaa54-DB-2distribution.txt instanciaa54-DB-2distribution.txt a29c1b932bbf1673e4fdb77bee80d434a65ad55cf26b3038440748beee364f05
      gradual/instanciaa55-DB.mcgb instanciaa55-DB.mcgb 389cb43559472f97383f4bb3163b81b5c437a04cf1ec6891d45be2a7e99d9036
      gradual/instanciaa55-DB-2distribution.txt instanciaa55-DB-2distribution.txt cb84ce39b81aa858a2e3be17676b2290df3f19821fe2592e6827967691b86aee
      gradual/instanciaa60-DB.mcgb instanciaa60-DB.mcgb c91a324be0a8300a089de531eca9414cdd53a22818ba9cd26a6cf85503977562
      gradual/instanciaa60-DB-2distribution.txt instanciaa60-DB-2distribution.txt e6117881f355418962f0af8fcb8c51e99f89b442b2aed1f89f014261112e01cf
      gradual/instanciaa61-DB.mcgb instanciaa61-DB.mcgb b585f0fa27d1bb1ce4343d2e46a570604d067647a70913c6fb8facc70b07e8ee
      gradual/instanciaa61-DB-2distribution.txt instanciaa61-DB-2distribution.txt fb18431211837944644544d2b8d457894ef270684c54fdf6a5fa3e3ec5813018
      gradual/instanciaa62-DB.mcgb instanciaa62-DB.mcgb 4c03eaf11adb812fc010b765e101e535fa7e2e2193b201a4c0f7ee48c0496a6f
      gradual/instanciaa62-DB-2distribution.txt instanciaa62-DB-2distribution.txt 3047a857b5544df8bed471af02708e1bbc6c7736c87db809db241040f732a2e6
      gradual/instanciaa63-DB.mcgb instanciaa63-DB.mcgb dc62873f76db5d717c5cac9cc33708e8cfc4260db8dcf1ff465976a72fc0ed99
      gradual/instanciaa63-DB-2distribution.txt instanciaa63-DB-2distribution.txt a99a36dd71980ff60f5cd482f400397d1a327638b0202d7ed9c1db41ff30d3d9
      gradual/instanciaa64-DB.mcgb instanciaa64-DB.mcgb 383e8958ba1f9fa10d621a7f047ee115c4253c606dd33504f8ebd332c340019d
      gradual/instanciaa64-DB-2distribution.txt instanciaa64-DB-2distribution.txt 164977ee93ad5b6a3aacc6d7dd0769edcd6fe8feaa400cfb76ad90d6ec8a8d08
      gradual/instanciaa65-DB.mcgb instanciaa65-DB.mcgb b8ed3e5a341fb5868ade75d8dd9d567a56edc9e7ed1c21689b4212484b603a47
      gradual/instanciaa65-DB-2distribution.txt instanciaa65-DB-2distribution.txt a5d35c368cb396dbf49c0bdc617e05574e15eba9142e1f6067d4de4b31aed331
      gradual/instanciaa69-DB.mcgb instanciaa69-DB.mcgb b61d5fdf9c0ebe023e3419c0822a1ab9b6dbb735221f968187df548fc55ab5c7
      gradual/instanciaa69-DB-2distribution.txt instanciaa69-DB-2distribution.txt a82615cb924dce453ee0c4043a7c21e082da4acd45e4187dd218e42f272121b1
      gradual/instanciaa72-DB.mcgb instanciaa72-DB.mcgb 39b6bcb11867bf9a31f827b2bbf396b6116a8f77fc4ab113d6b7e9ce38ec72a4
      gradual/instanciaa72-DB-2distribution.txt instanciaa72-DB-2distribution.txt e1a1abf65ea2117b1fc73a543100e899dc6bc8d1f194a2fb6655576bac1ec125
      gradual/instanciaa80-DB.mcgb instanciaa80-DB.mcgb e3ba9c0c22af8f7e5f9680afeea204d85f675742beaf30d3b5ab9f2087794827
      gradual/instanciaa80-DB-2distribution.txt instanciaa80-DB-2distribution.txt 02c27bef418ed1b048788cddd2d1ea7a6b4af93974015bcddfa3da553770577d
      gradual/instanciaatt48-DB.mcgb instanciaatt48-DB.mcgb b611f1c046741f1fd9841061a1000c363e30470a0196b5d8817a833795f3b703
      gradual/instanciaatt48-DB-2distribution.txt instanciaatt48-DB-2distribution.txt 23b868aed10d4c12775f4f5fc5b625361569ba7b6567e0e3cc6bc847926d320f
      gradual/instanciac50-DB.mcgb instanciac50-DB.mcgb 6afed91b359a77ba34054803ec36c11ef65d3d984546cf36c6432c7f2688ac05
      gradual/instanciac50-DB-2distribution.txt instanciac50-DB-2distribution.txt 52aef2f6ecf7b7702f6012eb462f995c8f7c98096cb5486afa4ddc56b6db427c
      gradual/instanciac75-DB.mcgb instanciac75-DB.mcgb bc61542ded2253f2f609c9bffa700b86623219fe388f5e38e4b6f07979f39d51
      gradual/instanciac75-DB-2distribution.txt instanciac75-DB-2distribution.txt 879601d9b1b789540b613d07e149802a460aed4db26a4937ff11e68499fb8603
      gradual/instanciaeil22-DB.mcgb instanciaeil22-DB.mcgb 3dbb88d7028db8d279b2b2dae024069a47243b44e6214b3a5d113f726407bcea
      gradual/instanciaeil22-DB-2distribution.txt instanciaeil22-DB-2distribution.txt f4025a02d9b362495439002b6ad8d8acfbfe7a0bef99735754b71af5afa604ab
      gradual/instanciaeil23-DB.mcgb instanciaeil23-DB.mcgb 9349265fbd5d29985f78f22433781f288f42d46215a8882963506fc88bf7e5a8
      gradual/instanciaeil23-DB-2distribution.txt instanciaeil23-DB-2distribution.txt 3d8ba56ee4772ce27bd64e6eeb9fa9fda1d07f9c98be91b8724704fc08e1a8b6
      gradual/instanciaeil30-DB.mcgb instanciaeil30-DB.mcgb f7ac76c6fd0c128f188a627783756aedd915951da2cd499537049e0ededcedb5
      gradual/instanciaeil30-DB-2distribution.txt instanciaeil30-DB-2distribution.txt 5f34326cf65ae078df7c1c413500d97b0bb9dbc19a16ae7feb41416300b3f02d
      gradual/instanciaeil31-DB.mcgb instanciaeil31-DB.mcgb 7dc1b0628c92055e040c819a0a9a02d708e795f0d5c9de27fc93aaa602661d61
      gradual/instanciaeil31-DB-2distribution.txt instanciaeil31-DB-2distribution.txt d685cff575979bf4cbaac14eca93f9302d8aee1fe1241d173e96a7936e558323
      gradual/instanciaeil33-DB.mcgb instanciaeil33-DB.mcgb 3204a302e5ae7c3c4b31e6dd0a00ce2b9e50216809fbec4dce8f72460885639a
      gradual/instanciaeil33-DB-2distribution.txt instanciaeil33-DB-2distribution.txt 01f032c786de1e36ffb7e0f319558de305c235f132637af7362c660e73e39b10
      gradual/instanciaeil51-DB.mcgb instanciaeil51-DB.mcgb 8a139b8b36da0d17a7fa506a186c2de67a90107bff0fd2718492c54dc04a7d99
      gradual/instanciaeil51-DB-2distribution.txt instanciaeil51-DB-2distribution.txt f6ac22bb17159d9dda3ac6cabd9beb688735108a841b03334a75b08e604c4215
      gradual/instanciaeil76A-DB.mcgb instanciaeil76A-DB.mcgb 196cd8beca6a4fa0637ebf8f82f76db01deea0044f042659ba728933d7700ca4
      gradual/instanciaeil76A-DB-2distribution.txt instanciaeil76A-DB-2distribution.txt 1ddf864a2a10bcf2ba3b98c17f522c47a9df869fd2e3d32da3640e9c22410a00
      gradual/instanciaeil101-DB.mcgb instanciaeil101-DB.mcgb 390867e3cbb74fbe7b0c70a24b741957a34b3bbe45fc88905c2e6363df3fd0a5
      gradual/instanciaeil101-DB-2distribution.txt instanciaeil101-DB-2distribution.txt 4d717877115973b2692529fea7d301cb23bae1e6c97c38c0fb89cedcaace535d
      gradual/instanciaf45-DB.mcgb instanciaf45-DB.mcgb 761c71b7bf293aba36f0ab64103b332aa3a97d5d9f10bf1839c4d661703d4b9c
      gradual/instanciaf45-DB-2distribution.txt instanciaf45-DB-2distribution.txt 8b8b5bf44df1a3be6d06b7c11ce3d14688685779e6db61f93d132d426df32ec4
      gradual/instanciaf71-DB.mcgb instanciaf71-DB.mcgb 722f0fd35283bdbca1bab67e4501a075177f515f2ad51b2e3429b77a9ac5660e
      gradual/instanciaf71-DB-2distribution.txt instanciaf71-DB-2distribution.txt d46ef20b6d2327b97693708b01693431c350706319dd5269f2048ee6fcdf88c2
      gradual/instanciaf135.mcgb instanciaf135.mcgb 15140487f6639a0069bcc6cf52cbfb93c6c6618e87ac55e91c25b09f52507d32
      gradual/instanciaf135-DB-2distribution.txt instanciaf135-DB-2distribution.txt e402b1b2fd06eb449e1bd98ca2d7e4a70b0648bcf466d8d2ad792c5de170527e
      gradual/instanciatai75A-DB.mcgb instanciatai75A-DB.mcgb ffd88214a1260b94b50b2e7988031be245f7dade316054ff1261f7dfa4cc89eb
      gradual/instanciatai75A-DB-2distribution.txt instanciatai75A-DB-2distribution.txt 90bb02db961bf34b81817b528546e0160affbbe629c4e5b9099254bcc3fcc7d9
      gradual/instanciatai75B-DB.mcgb instanciatai75B-DB.mcgb f08cd7431c11c68613f538c04262a5e34840ea98945aa83602d8d09e7c074310
      gradual/instanciatai75B-DB-2distribution.txt instanciatai75B-DB-2distribution.txt 8a7f861cfba932dc6f625e67bda9346b0610e1ce42bfd1172d2ba9be85ff9881
      gradual/instanciatai75C-DB.mcgb instanciatai75C-DB.mcgb d669a73dd47cad3d5f7bea0390c601b8ec7d5bb96ba8f2685082d923402f0111
      gradual/instanciatai75C-DB-2distribution.txt instanciatai75C-DB-2distribution.txt 3c51fdee5816a8dd04c9b59b1a955bfa4e1e6e12682f6491798dbf0b4aead34e
      gradual/instanciatai75D-DB.mcgb instanciatai75D-DB.mcgb 6aa4912edc98b5396ccd6cfb693774b2da0ce83d22710662a35605c86fcbaa51
      gradual/instanciatai75D-DB-2distribution.txt instanciatai75D-DB-2distribution.txt b522aa9fd5888d20c64c9bbc6505d89de6bb5e09dab591e257ccc04b1202d907
      gradual/instanciatai100A.mcgb instanciatai100A.mcgb 52d9f17864cbe67b250833761acf373b5861d7eee2049c9ffe7f632e615d31d6
      gradual/instanciatai100A-DB-2distribution.txt instanciatai100A-DB-2distribution.txt f3f9b46663c44aeb253eb22ff5bfa493643d190d2156e9dc20ae0021bbaf4c47
      gradual/instanciatai100B.mcgb instanciatai100B.mcgb fcfa9c9cbe6877b2783b26081c61d7431ba23db4ee76d830b189c49de8c3853e
      gradual/instanciatai100B-DB-2distribution.txt instanciatai100B-DB-2distribution.txt 5b601e9ba2cb3f1a9e8496049a8424e4333ee9859638a3651014d22ec2b489bc
      gradual/instanciatai100C.mcgb instanciatai100C.mcgb 85ea315f4de281a27e68d8da4120f0341e743f8a4cd01d134a7cdd8f25c095f1
      gradual/instanciatai100C-DB-2distribution.txt instanciatai100C-DB-2distribution.txt 06fce07de395da0754c08e57e1920766b6fe487a53947819dd0ec3626b89c1aa
      gradual/instanciatai100D.mcgb instanciatai100D.mcgb d229416671560bb6fc9dc0f63c69205b4cd088fed4ae02d65f297260c5efa46e
      gradual/instanciatai100D-DB-2distribution.txt instanciatai100D-DB-2distribution.txt 8deb3f982b399765bc554d57e2e7ac850459379752e7e92b02a13f31d9f7013e
      gradual/instanciamn101.mcgb instanciamn101.mcgb 08c58a01d2e0b590be547267729dae5485c78a23b812177be1c9df1635e1c320
      gradual/instanciamn101-DB-2distribution.txt instanciamn101-DB-2distribution.txt f4037eda39fec846712064d626137e46078b313d74c80f8efa6dea89e4e18714
      gradual/instanciamn121.mcgb instanciamn121.mcgb 795bfea3076a27fd1adb72516f5fa94fc9b8d6848ecf556d595c3d97bf7332eb
      gradual/instanciamn121-DB-2distribution.txt instanciamn121-DB-2distribution.txt aa56b26263dc1a72486ddd2f422357281471ee332a87dd0daf38629974fd3aeb
      gradual/instanciacALL.mcgb instanciacALL.mcgb baaedc3da599eebd593885a2365c7e9fd466b063bd9d1674139944c540ec39e5`,
  },
  {
    repository: "vidalt/HGS-CVRP",
    commit: "1a927955cd2861a29d978f0d359d6e647db9319c",
    credit: "Instances with route times of Christofides, Mingozzi and Toth, as HGS-CVRP keeps them",
    files: `
      route-time/CMT6.vrp Instances/CVRP/CMT6.vrp 3b9e0eae9e5825111c093d51366aebe591f3fd1ed5d69f0d2f9c0d2e92500779
      route-time/CMT7.vrp Instances/CVRP/CMT7.vrp c72d01a14450be6639459eb5f2fdd290e4167c7589cd12189622652735852cef
      route-time/CMT8.vrp Instances/CVRP/CMT8.vrp cc208803d227b960a6497ca493f067d2c155b9577bc610996b7bdce5d435b72d
      route-time/CMT9.vrp Instances/CVRP/CMT9.vrp b2e8b5dc53ef6ad9f77fc2e9eb31341567ddc717f83d8c9d71029c4a90e9918e
      route-time/CMT10.vrp Instances/CVRP/CMT10.vrp 9dd1487dc9e3c9b38940f129025eced1a89afb64696d78031e9d866dd8884ba4
      route-time/CMT13.vrp Instances/CVRP/CMT13.vrp 015e9c09f49f90c44a3f1a122b0a0e8f2a6b5422c7ad7b5811a87bc7e0fd7863
      route-time/CMT14.vrp Instances/CVRP/CMT14.vrp 43622638653285e5abc5b06b3e474bd5bc8c4cc0766f4df9f079f28a3faa4365`,
  },
  {
    repository: "PyVRP/Instances",
    commit: "1445e12e99fc8c252994e45c902ed61db645fa58",
    credit: "Mixed fleets of Pessoa, Sadykov and Uchoa with their best known solutions, as PyVRP keeps them",
    files: `
      fleet/X101-FSMFD.vrp HFVRP/X101-FSMFD.vrp 0041aed9756d34c25d72aa831d3c20565d9ede3aff7cbcf27c10f1243c93f328
      fleet/X101-FSMFD.sol HFVRP/X101-FSMFD.sol 3a538e100f00a5a867e9c0662b7ad891e5cb4f54083ff8773feab9ac1f5143ea
      fleet/X106-FSMD.vrp HFVRP/X106-FSMD.vrp c6009f140c81e447c7afc9a9c0493ec702329d8b1dfd1b7487b06a0a0f212bb5
      fleet/X106-FSMD.sol HFVRP/X106-FSMD.sol 4eb5567eb734380edc2a6fd9835295bbcf9d622a7d89dd1a0282dd6070569f4f
      fleet/X110-HD.vrp HFVRP/X110-HD.vrp 83614c9c933562dbf6e1e749f0526927fd362e2852f3f3bc79f2811d9a73b2d8
      fleet/X110-HD.sol HFVRP/X110-HD.sol dca620495afeb6c77db84d6cfe337a341405cd4f5950b02ed5a3db04c9217a73
      fleet/X115-HVRP.vrp HFVRP/X115-HVRP.vrp 6d9c5d9a6f4ffd0bd828231ca60a789fb14af48122346dbe1fba2e12e601dc2d
      fleet/X115-HVRP.sol HFVRP/X115-HVRP.sol 73c5c4afcd36d171b8bc145795e9f9710e363242aad9853c037dcbe9cf47158c
      fleet/X120-FSMF.vrp HFVRP/X120-FSMF.vrp e4a5545bb2e04b15a908339d59ec6041d4b5da145abfe9a22467c07408443629
      fleet/X120-FSMF.sol HFVRP/X120-FSMF.sol 3a10e8d9774cf2362e53a56081012e3013390cb924803716a4b4e201876f12e6`,
  },
];
