// Loaded only where a broker is set. The bundler gives a CommonJS library named exports only by way of a module like this.
export { connect } from 'mqtt';
