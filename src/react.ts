// The entry point `backbone.vagus/react`. It is separate, so that other apps do not need React.
export {
  reactView,
  useLocation,
  useParam,
  useQueryParam,
  useUnsavedChanges,
} from './plugins/react.js';
