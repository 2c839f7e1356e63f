// Node-API 8 keeps references to objects and symbols only, and better-sqlite3 keeps some to strings.
// The linker's --wrap sends its calls here, where a primitive is boxed in a one-element array.
#include <node_api.h>

#include <unordered_set>

// A reference never leaves its thread. The set is never destroyed, as references are still deleted at exit.
static thread_local auto& boxed = *new std::unordered_set<napi_ref>;

extern "C" {

napi_status __real_napi_create_reference(napi_env, napi_value, uint32_t, napi_ref*);
napi_status __real_napi_get_reference_value(napi_env, napi_ref, napi_value*);
napi_status __real_napi_delete_reference(napi_env, napi_ref);

napi_status __wrap_napi_create_reference(napi_env env, napi_value value, uint32_t count, napi_ref* result) {
  napi_valuetype type;
  napi_status status = napi_typeof(env, value, &type);
  if (status != napi_ok) return status;
  if (type == napi_object || type == napi_function || type == napi_external || type == napi_symbol) {
    return __real_napi_create_reference(env, value, count, result);
  }
  napi_value box;
  status = napi_create_array_with_length(env, 1, &box);
  if (status == napi_ok) status = napi_set_element(env, box, 0, value);
  if (status == napi_ok) status = __real_napi_create_reference(env, box, count, result);
  if (status == napi_ok) boxed.insert(*result);
  return status;
}

napi_status __wrap_napi_get_reference_value(napi_env env, napi_ref reference, napi_value* result) {
  napi_status status = __real_napi_get_reference_value(env, reference, result);
  if (status != napi_ok || *result == nullptr || !boxed.contains(reference)) return status;
  return napi_get_element(env, *result, 0, result);
}

napi_status __wrap_napi_delete_reference(napi_env env, napi_ref reference) {
  boxed.erase(reference);
  return __real_napi_delete_reference(env, reference);
}
}
