// anysmt's own packages handle every theory, so each is compiled as if it imported them all.
interface AnysmtExtensions {
  counting: true;
  datatypes: true;
  distinct: true;
  sets: true;
  strings: true;
  hints: true;
  recursion: true;
  nestedDatatypes: true;
  powers: true;
}

/** The package that this code is of. The build fills it in. */
declare const OWN_PACKAGE: { readonly name: string; readonly version: string };
