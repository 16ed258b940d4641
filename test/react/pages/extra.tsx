export default function Extra() {
  return <p>Loaded on demand</p>;
}
