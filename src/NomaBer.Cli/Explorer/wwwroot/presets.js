// Studies to start from. Each gives only what differs from the page's defaults.

const NEAR = "20,7.96", FAR = "38.06,26.02";

const OF_THE_PAPER = [
  ["BPSK", "bpsk", NEAR, "1.76"], ["4-QAM", "4qam", NEAR, "9.54"], ["16-QAM", "16qam", FAR, "19.96"], ["64-QAM", "64qam", FAR, "19.96"],
  ["4-QAM and BPSK", "4qam,bpsk", NEAR, "9.54"], ["16-QAM and 4-QAM", "16qam,4qam", NEAR, "9.54"], ["64-QAM and BPSK", "64qam,bpsk", FAR, "19.96"],
].map(([name, modulation, gains, ratio]) => ({
  name: `The paper's ${name}`, study: { modulation, "gain-db": gains, "power-ratio-db": ratio, order: "dynamic,fixed" },
}));

export const PRESETS = [
  ...OF_THE_PAPER,
  {
    name: "Downlink in metres and dBm",
    study: { link: "downlink", modulation: "bpsk", distance: "1000,500", "power-ratio-db": "4.77", bandwidth: "1e6" },
  },
  {
    name: "Downlink without fading",
    study: { link: "downlink", "gain-db": "0,6", fading: "awgn", "power-ratio-db": "6", esn0: "0:1:20" },
  },
  {
    name: "SIC against joint ML",
    study: { "gain-db": "10,5", "power-ratio-db": "2", sweep: "receiver=sic,joint-ml", method: "auto", ebn0: "0:4:40" },
  },
];
