export default [] as import('d3d-bindgen').Bindings[];
