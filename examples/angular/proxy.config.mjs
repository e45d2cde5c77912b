// start.mjs runs the example server and passes its address.
const target = process.env.API_URL;

export default { '/api/**': { target }, '/demo/**': { target } };
