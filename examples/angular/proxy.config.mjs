// start.mjs runs the API and passes its address.
export default { '/api/**': { target: process.env.API_URL } };
